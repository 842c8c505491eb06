using Kiln.Instances;

namespace Kiln.Search.Construction;

/// <summary>Groups the machines that take the same operations, so that they can share one waiting line.</summary>
internal sealed class WorkCentres
{
    private readonly Dictionary<Eligibility, int[]> centresOf;

    public WorkCentres(Instance instance)
    {
        var sets = instance.Operations.Select(operation => operation.Eligibility).Distinct().ToArray();

        // Start from one centre, and let each set of machines split off its part of every centre that it meets.
        var labels = new int[instance.Machines.Length];
        var next = 1;
        var parts = new Dictionary<int, int>();
        foreach (var set in sets)
        {
            parts.Clear();
            foreach (var machine in set.Machines)
            {
                if (!parts.TryGetValue(labels[machine], out var part))
                {
                    part = next++;
                    parts[labels[machine]] = part;
                }

                labels[machine] = part;
            }
        }

        var numbers = labels.Distinct().Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        CentreOf = Array.ConvertAll(labels, label => numbers[label]);
        Count = numbers.Count;
        centresOf = sets.ToDictionary(set => set, set => set.Machines.Select(machine => CentreOf[machine]).Distinct().ToArray());
    }

    public int Count { get; }

    /// <summary>Each machine's centre.</summary>
    public int[] CentreOf { get; }

    /// <summary>The centres that can run an operation.</summary>
    public int[] For(OperationData operation) => centresOf[operation.Eligibility];
}
