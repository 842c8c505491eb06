namespace Kiln.Instances;

/// <summary>Resolves the names in <see cref="Operation.On"/> to machines, once for each distinct list.</summary>
internal sealed class EligibilityIndex(Problem problem, MachineData[] machines)
{
    private const long MostCells = 200_000_000;

    private readonly Dictionary<string, Named> byNames = [];
    private long cells;

    /// <summary>The named machines that can run the operation alone, and the placements that apply on at least one of them.</summary>
    public (Eligibility Eligibility, ushort[] Used) Find(Operation operation, long[] size, long[] durations, long maxDuration)
    {
        var key = operation.On is [var only] ? only.Name : string.Join('\0', operation.On.Select(placement => placement.Name));
        if (!byNames.TryGetValue(key, out var named))
        {
            byNames[key] = named = Resolve(operation);
        }

        var fitsAll = Fits(size, named.LeastCapacity) && (maxDuration == Instance.Never || durations.Max() <= maxDuration);
        return fitsAll ? named.All : Narrow(named, size, durations, maxDuration);
    }

    /// <summary>Apart from <see cref="Find"/>, so that the usual operation, which fits everywhere, allocates no closure.</summary>
    private (Eligibility Eligibility, ushort[] Used) Narrow(Named named, long[] size, long[] durations, long maxDuration)
    {
        var all = named.All.Eligibility;
        var misfits = all.Machines.Where(m => !Fits(size, machines[m].Capacity) || durations[all.Placements[m]] > maxDuration).ToArray();
        var misfitKey = string.Concat(misfits.Select(machine => (char)machine));
        if (!named.Without.TryGetValue(misfitKey, out var narrowed))
        {
            var placements = (ushort[])all.Placements.Clone();
            Array.ForEach(misfits, machine => placements[machine] = 0);
            named.Without[misfitKey] = narrowed = Create(placements);
        }

        return narrowed;
    }

    private static bool Fits(long[] size, long[] capacity)
    {
        for (var dimension = 0; dimension < size.Length; dimension++)
        {
            if (size[dimension] > capacity[dimension])
            {
                return false;
            }
        }

        return true;
    }

    private Named Resolve(Operation operation)
    {
        var places = operation.On.Index().ToDictionary(entry => entry.Item.Name, entry => (ushort)(entry.Index + 1));
        var all = Create([.. problem.Machines.Select(machine =>
            places.TryGetValue(machine.Id, out var own) ? own : machine.Group is { } group ? places.GetValueOrDefault(group) : (ushort)0)]);
        var least = Enumerable.Range(0, machines[0].Capacity.Length)
            .Select(dimension => all.Eligibility.Machines.Min(machine => machines[machine].Capacity[dimension]));
        return new Named(all, [.. least], []);
    }

    private (Eligibility Eligibility, ushort[] Used) Create(ushort[] placements)
    {
        cells += placements.Length;
        if (cells > MostCells)
        {
            throw new InvalidProblemException(new ProblemError(
                "jobs",
                $"there are more than {MostCells / placements.Length} different lists of machines; name groups of machines instead"));
        }

        return (new Eligibility(placements), [.. placements.Where(place => place != 0).Distinct()]);
    }

    private sealed record Named(
        (Eligibility Eligibility, ushort[] Used) All, long[] LeastCapacity, Dictionary<string, (Eligibility, ushort[])> Without);
}
