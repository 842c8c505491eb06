namespace Kiln.Instances;

/// <summary>A limit on the time from the end of one operation to the start of another.</summary>
/// <param name="From">The earlier operation.</param>
/// <param name="To">The later operation.</param>
/// <param name="MinWait">0 or more.</param>
/// <param name="MaxWait"><see cref="Instance.Never"/> if there is no limit.</param>
internal readonly record struct Arc(int From, int To, long MinWait, long MaxWait);

/// <summary>All the arcs between operations, in flat arrays. Routes and links make them, and two may join the same pair.</summary>
internal sealed class Precedences
{
    private readonly Arc[] byTarget;
    private readonly Arc[] bySource;
    private readonly int[] firstInto;
    private readonly int[] firstOutOf;

    public Precedences(int operations, IReadOnlyList<Arc> arcs)
    {
        (byTarget, firstInto) = Group(operations, arcs, arc => arc.To);
        (bySource, firstOutOf) = Group(operations, arcs, arc => arc.From);
    }

    /// <summary>By <see cref="Arc.To"/>.</summary>
    public ReadOnlySpan<Arc> All => byTarget;

    /// <summary>All the operations, each after those that it waits for. Not to be modified.</summary>
    public int[] TopologicalOrder => field ??= SortTopologically();

    public ReadOnlySpan<Arc> Into(int operation) => byTarget.AsSpan(firstInto[operation]..firstInto[operation + 1]);

    public ReadOnlySpan<Arc> OutOf(int operation) => bySource.AsSpan(firstOutOf[operation]..firstOutOf[operation + 1]);

    /// <summary>A counting sort. It gives the sorted arcs, and for each operation the index of its first one.</summary>
    private static (Arc[] Arcs, int[] First) Group(int operations, IReadOnlyList<Arc> arcs, Func<Arc, int> key)
    {
        var first = new int[operations + 1];
        foreach (var arc in arcs)
        {
            first[key(arc) + 1]++;
        }

        for (var operation = 0; operation < operations; operation++)
        {
            first[operation + 1] += first[operation];
        }

        var sorted = new Arc[arcs.Count];
        var next = (int[])first.Clone();
        foreach (var arc in arcs)
        {
            sorted[next[key(arc)]++] = arc;
        }

        return (sorted, first);
    }

    /// <summary>Kahn's algorithm. The arcs have no cycle.</summary>
    private int[] SortTopologically()
    {
        var arcsAwaited = new int[firstInto.Length - 1];
        var order = new List<int>(arcsAwaited.Length);
        for (var operation = 0; operation < arcsAwaited.Length; operation++)
        {
            arcsAwaited[operation] = Into(operation).Length;
            if (arcsAwaited[operation] == 0)
            {
                order.Add(operation);
            }
        }

        for (var position = 0; position < order.Count; position++)
        {
            foreach (var arc in OutOf(order[position]))
            {
                arcsAwaited[arc.To]--;
                if (arcsAwaited[arc.To] == 0)
                {
                    order.Add(arc.To);
                }
            }
        }

        return [.. order];
    }
}
