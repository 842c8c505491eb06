using System.Runtime.Intrinsics;
using Kiln.Instances;

namespace Kiln.Search.Projects;

/// <summary>
/// The serial schedule generation scheme: it takes the operations in a given order, and starts each as early as those before it allow. It
/// can also build from the end of the project backwards. The project must have a plan.
/// </summary>
internal sealed class SerialBuilder(Project project)
{
    private readonly Precedences arcs = project.Instance.Precedences;
    private readonly int width = project.Width;
    private readonly long[] durations = Array.ConvertAll(project.Instance.Operations, operation => operation.Shortest);
    private readonly long[] releases = Array.ConvertAll(project.Instance.Operations, each => project.Instance.Jobs[each.Job].Release);

    /// <summary>The times at which the use of the resources changes, and then never.</summary>
    private readonly long[] times = new long[(2 * project.Instance.Operations.Length) + 2];

    /// <summary>What is free from each of those times on.</summary>
    private readonly Vector128<int>[] free = new Vector128<int>[((2 * project.Instance.Operations.Length) + 2) * project.Width];

    private readonly long[] keys = new long[project.Instance.Operations.Length];
    private int count;

    /// <summary>Each operation's end in the last plan, in the direction in which that was built.</summary>
    public long[] Ends { get; } = new long[project.Instance.Operations.Length];

    /// <summary>Builds a plan and returns its length. The order is then sorted by falling ends, ready for the other direction.</summary>
    /// <param name="order">All operations, each after those that it waits for in this direction.</param>
    /// <param name="forwards">Whether time runs as it really does. Backwards, releases are left out.</param>
    public long Build(int[] order, bool forwards)
    {
        count = 1;
        times[0] = 0;
        times[1] = Instance.Never;
        project.Supply.CopyTo(free, 0);
        for (var position = 0; position < order.Length; position++)
        {
            var operation = order[position];
            var ready = forwards ? releases[operation] : 0;
            foreach (ref readonly var arc in forwards ? arcs.Into(operation) : arcs.OutOf(operation))
            {
                ready = Math.Max(ready, Ends[forwards ? arc.From : arc.To] + arc.MinWait);
            }

            Ends[operation] = Place(project.Needs.AsSpan(operation * width, width), ready, durations[operation]);
            keys[position] = -Ends[operation];
        }

        Array.Sort(keys, order);
        return -keys[0];
    }

    /// <summary>Books the first stretch from this time on in which the needs are free, and returns its end.</summary>
    private long Place(ReadOnlySpan<Vector128<int>> needs, long start, long duration)
    {
        unchecked
        {
            var first = count - 1;
            while (times[first] > start)
            {
                first--;
            }

            var next = first;
            for (; times[next] < start + duration; next++)
            {
                if (!Fits(needs, next))
                {
                    first = next + 1;
                    start = times[first];
                }
            }

            SplitBefore(next, start + duration);
            if (times[first] < start)
            {
                SplitBefore(++first, start);
                next++;
            }

            for (var index = first; index < next; index++)
            {
                for (var part = 0; part < needs.Length; part++)
                {
                    free[(index * width) + part] -= needs[part];
                }
            }

            return start + duration;
        }
    }

    private bool Fits(ReadOnlySpan<Vector128<int>> needs, int index)
    {
        for (var part = 0; part < needs.Length; part++)
        {
            if (Vector128.GreaterThanAny(needs[part], free[unchecked((index * width) + part)]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Makes this time the one with this index. It lies after the one before, and no later than the one that is there.</summary>
    private void SplitBefore(int index, long time)
    {
        if (times[index] != time)
        {
            times.AsSpan(index, count + 1 - index).CopyTo(times.AsSpan(index + 1));
            free.AsSpan((index - 1) * width, (count + 1 - index) * width).CopyTo(free.AsSpan(index * width));
            times[index] = time;
            count++;
        }
    }
}
