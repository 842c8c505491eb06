using Kiln.Instances;

namespace Kiln.Search.Construction;

/// <summary>All the waiting lines. An operation stands in the line of every centre that could run it, until one does.</summary>
internal sealed class ReadyQueues
{
    /// <summary>Past this many entries in all, each operation queues at only some of its centres, which bounds the memory.</summary>
    private const int MostEntries = 2_000_000;

    /// <summary>However large the problem, an operation keeps a choice of this many centres.</summary>
    private const int FewestCentres = 4;

    private readonly Instance instance;
    private readonly int[] rank;
    private readonly int[] firstEntry;
    private readonly (int Centre, int Place)[] entries;
    private readonly Dictionary<(int Centre, int Family), int> familyStarts = [];

    public ReadyQueues(Instance instance, WorkCentres centres, int[] order)
    {
        this.instance = instance;
        var operations = instance.Operations;
        var most = Math.Max(FewestCentres, MostEntries / operations.Length);
        rank = new int[operations.Length];
        firstEntry = new int[operations.Length + 1];
        for (var index = 0; index < operations.Length; index++)
        {
            rank[order[index]] = index;
            firstEntry[index + 1] = firstEntry[index] + Math.Min(most, centres.For(operations[index]).Length);
        }

        entries = new (int, int)[firstEntry[^1]];
        var lines = Enumerable.Range(0, centres.Count).Select(_ => new List<int>()).ToArray();
        var byFamily = instance.Has(Rules.Families) ? [.. order.OrderBy(index => operations[index].Family)] : order;
        foreach (var operation in byFamily)
        {
            var own = centres.For(operations[operation]);
            for (var entry = firstEntry[operation]; entry < firstEntry[operation + 1]; entry++)
            {
                // Counting on from one operation to the next spreads those that cannot queue everywhere over all the centres.
                var centre = own[entry % own.Length];
                familyStarts.TryAdd((centre, operations[operation].Family), lines[centre].Count);
                entries[entry] = (centre, lines[centre].Count);
                lines[centre].Add(operation);
            }
        }

        Lines = Array.ConvertAll(lines, line => new ReadyQueue([.. line]));
    }

    public ReadyQueue[] Lines { get; }

    public ReadOnlySpan<(int Centre, int Place)> EntriesOf(int operation) =>
        entries.AsSpan(firstEntry[operation]..firstEntry[operation + 1]);

    /// <summary>Where a family begins in a centre's line; past its end if it never waits there.</summary>
    public int StartOf(int centre, int family) => familyStarts.GetValueOrDefault((centre, family), int.MaxValue);

    public void Enter(int operation)
    {
        foreach (var (centre, place) in EntriesOf(operation))
        {
            Lines[centre].Enter(place, rank[operation], instance.Operations[operation].Size[0]);
        }
    }

    public void Leave(int operation)
    {
        foreach (var (centre, place) in EntriesOf(operation))
        {
            Lines[centre].Leave(place);
        }
    }
}
