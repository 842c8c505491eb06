using Kiln.Instances;

namespace Kiln.Explaining;

/// <summary>
/// Finds waiting limits that are shorter than the steps and least waits which routes and links put between their two ends.
/// </summary>
internal sealed class LinkFaults(Instance instance)
{
    /// <summary>Limits the arcs that are followed for all limits together to a fraction of a second's work.</summary>
    private const long MostWork = 2_000_000;

    private readonly int[] positions = Positions(instance.Precedences.TopologicalOrder);
    private long work;

    public static Validity Validity { get; } = Validity.Version2;

    public static IEnumerable<string> Find(Instance instance)
    {
        if (!Validity.HoldsFor(instance) || !instance.Has(Rules.Links))
        {
            return [];
        }

        var faults = new LinkFaults(instance);
        return
            from arc in instance.Precedences.All.ToArray()
            where arc.MaxWait != Instance.Never
            let least = faults.LeastWait(arc.From, arc.To)
            where least > arc.MaxWait
            select $"{instance.Name(arc.To)} must start within {instance.Length(arc.MaxWait)} of the end of {instance.Name(arc.From)}, "
                + $"but the steps and waits between them take at least {instance.Length(least)}";
    }

    private static int[] Positions(int[] order)
    {
        var positions = new int[order.Length];
        foreach (var (position, operation) in order.Index())
        {
            positions[operation] = position;
        }

        return positions;
    }

    /// <summary>The longest path from the end of one operation to the start of another, as far as the work allowed has found it.</summary>
    private long LeastWait(int from, int to)
    {
        var starts = new Dictionary<int, long> { [from] = -instance.Operations[from].Shortest };
        var queue = new PriorityQueue<int, int>([(from, positions[from])]);
        while (work < MostWork && queue.TryDequeue(out var operation, out var position) && position < positions[to])
        {
            var end = starts[operation] + instance.Operations[operation].Shortest;
            foreach (var arc in instance.Precedences.OutOf(operation))
            {
                work++;
                if (starts.TryAdd(arc.To, 0))
                {
                    queue.Enqueue(arc.To, positions[arc.To]);
                }

                starts[arc.To] = Math.Max(starts[arc.To], end + arc.MinWait);
            }
        }

        return starts.GetValueOrDefault(to);
    }
}
