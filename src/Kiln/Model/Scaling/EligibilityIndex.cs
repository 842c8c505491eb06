namespace Kiln.Scaling;

/// <summary>Resolves the names in <see cref="Operation.On"/> to machines, once for each distinct list.</summary>
internal sealed class EligibilityIndex(Problem problem)
{
    /// <summary>Each distinct list takes two bytes for every machine of the shop, so this allows 400 MB.</summary>
    private const long MostCells = 200_000_000;

    private readonly Dictionary<string, NamedMachines> byNames = [];
    private long cells;

    /// <summary>The machines that the operation names and that could run it alone, given its size, longest stay and temperature.</summary>
    /// <exception cref="InvalidProblemException">The problem has too many different lists of machines.</exception>
    public Eligibility Find(Job job, Operation operation, Amount size)
    {
        var key = operation.On is [var only] ? only.Name : string.Join('\0', operation.On.Select(placement => placement.Name));
        if (!byNames.TryGetValue(key, out var named))
        {
            named = Resolve(operation);
            byNames[key] = named;
        }

        var suitsAll = Fits(size, named.LeastCapacity) && !MayStayTooLong(job, operation) && operation.Temperature is null;
        return suitsAll ? named.All : Narrow(named, job, operation, size);
    }

    private static bool MayStayTooLong(Job job, Operation operation) =>
        operation.MaxDuration is not null && operation.On.Max(job.WorkAt) > operation.MaxDuration;

    private static bool AreApart(TemperatureRange? one, TemperatureRange? other) =>
        one?.Lowest > other?.Highest || other?.Lowest > one?.Highest;

    private static bool Fits(Amount size, Amount? capacity)
    {
        foreach (var (dimension, limit) in capacity?.Dimensions ?? [])
        {
            if (size[dimension] > limit)
            {
                return false;
            }
        }

        return true;
    }

    private Eligibility Narrow(NamedMachines named, Job job, Operation operation, Amount size)
    {
        var all = named.All;
        var misfits = Array.FindAll(all.Machines, machine =>
            !Fits(size, problem.Machines[machine].Capacity)
            || job.WorkAt(operation.On[all.Placements[machine] - 1]) > operation.MaxDuration
            || AreApart(operation.Temperature, problem.Machines[machine].Temperature));
        if (misfits.Length == 0)
        {
            return all;
        }

        // A machine's index fits a character, which makes a set of them a cheap key.
        var key = string.Concat(misfits.Select(machine => (char)machine));
        if (!named.ByMisfits.TryGetValue(key, out var narrowed))
        {
            var placements = (ushort[])all.Placements.Clone();
            foreach (var machine in misfits)
            {
                placements[machine] = 0;
            }

            narrowed = Create(placements);
            named.ByMisfits[key] = narrowed;
        }

        return narrowed;
    }

    private NamedMachines Resolve(Operation operation)
    {
        var byName = operation.On.Index().ToDictionary(entry => entry.Item.Name, entry => (ushort)(entry.Index + 1));
        ushort PlacementOn(Machine machine) =>
            byName.TryGetValue(machine.Id, out var own) ? own : byName.GetValueOrDefault(machine.Group ?? "");

        var all = Create([.. problem.Machines.Select(PlacementOn)]);
        var leastLimits = all.Machines
            .SelectMany(machine => problem.Machines[machine].Capacity?.Dimensions ?? [])
            .GroupBy(limit => limit.Key, limit => limit.Value)
            .Select(limits => (limits.Key, limits.Min()));
        return new NamedMachines(all, new Amount(leastLimits), []);
    }

    private Eligibility Create(ushort[] placements)
    {
        cells += placements.Length;
        if (cells > MostCells)
        {
            throw new InvalidProblemException(new ProblemError(
                "jobs",
                $"there are more than {MostCells / placements.Length} different lists of machines; name groups of machines instead"));
        }

        return new Eligibility(placements);
    }

    /// <param name="All">The machines that one list of names stands for.</param>
    /// <param name="LeastCapacity">What fits every one of them.</param>
    /// <param name="ByMisfits">The subsets met so far, by the machines that they leave out.</param>
    private sealed record NamedMachines(Eligibility All, Amount LeastCapacity, Dictionary<string, Eligibility> ByMisfits);
}
