using Kiln.Instances;

namespace Kiln.Explaining;

/// <summary>The least time that a machine loses to a setup in any plan, given all the work that could run on it.</summary>
internal sealed class SetupBounds(Instance instance)
{
    /// <summary>Limits the table look-ups of all questions together to a fraction of a second. Beyond it every bound is 0.</summary>
    private const long MostLookUps = 20_000_000;

    private readonly Dictionary<int, FamilyWork>?[] workByMachine = new Dictionary<int, FamilyWork>?[instance.Machines.Length];
    private readonly Dictionary<(int Machine, int Family), long> entries = [];
    private readonly Dictionary<(int Machine, int From, int To), long> changeovers = [];
    private long lookUps;

    /// <summary>The operations of a family that could run on a machine. There must be one.</summary>
    public FamilyWork WorkOn(int machine, int family) => WorkOn(machine)[family];

    /// <summary>The shortest setup that a batch of this family can have on the machine.</summary>
    public long Into(int machine, int family)
    {
        var data = instance.Machines[machine];
        var least = data.Setups[data.InitialFamily, family].Time;
        if (least == 0 || entries.TryGetValue((machine, family), out least))
        {
            return least;
        }

        var work = WorkOn(machine);
        lookUps += work.Count;
        if (lookUps > MostLookUps)
        {
            return 0;
        }

        var predecessors = work.Keys.Where(other => other != family || work[other].Count > 1).Append(data.InitialFamily);
        least = predecessors.Min(other => data.Setups[other, family].Time);
        entries[(machine, family)] = least;
        return least;
    }

    /// <summary>The least time from the end of a batch of one family to the start of a later one of another, detours included.</summary>
    public long Between(int machine, int from, int to)
    {
        if (!changeovers.TryGetValue((machine, from, to), out var least))
        {
            least = ShortestPath(machine, from, to);
            changeovers[(machine, from, to)] = least;
        }

        return least;
    }

    /// <summary>Dijkstra's algorithm, where passing through a family costs the setup and that family's shortest batch.</summary>
    private long ShortestPath(int machine, int from, int to)
    {
        var table = instance.Machines[machine].Setups;
        var work = WorkOn(machine);
        var least = table[from, to].Time;
        var queue = new PriorityQueue<int, long>([(from, 0)]);
        var settled = new HashSet<int>();
        while (queue.TryDequeue(out var family, out var elapsed) && elapsed < least)
        {
            if (!settled.Add(family))
            {
                continue;
            }

            lookUps += work.Count;
            if (lookUps > MostLookUps)
            {
                return 0;
            }

            least = Math.Min(least, elapsed + table[family, to].Time);
            foreach (var (next, batches) in work)
            {
                var end = elapsed + table[family, next].Time + batches.Shortest;
                if (end < least)
                {
                    queue.Enqueue(next, end);
                }
            }
        }

        return least;
    }

    private Dictionary<int, FamilyWork> WorkOn(int machine)
    {
        if (workByMachine[machine] is { } known)
        {
            return known;
        }

        var work = new Dictionary<int, FamilyWork>();
        foreach (var operation in instance.Operations)
        {
            if (operation.DurationOn(machine) is > 0 and var duration)
            {
                var (count, shortest, longest) = work.GetValueOrDefault(operation.Family, new FamilyWork(0, duration, duration));
                work[operation.Family] = new FamilyWork(count + 1, Math.Min(shortest, duration), Math.Max(longest, duration));
            }
        }

        workByMachine[machine] = work;
        return work;
    }
}

/// <summary>How many operations of one family could run on one machine, and the range of their durations there.</summary>
internal readonly record struct FamilyWork(int Count, long Shortest, long Longest);
