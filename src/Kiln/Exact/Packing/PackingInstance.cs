using Kiln.Bounds;

namespace Kiln.Exact.Packing;

/// <summary>An operation, as far as packing cares.</summary>
internal sealed record Item(int Operation, int Size, long Duration);

/// <summary>
/// Items that may share batches, sorted into kinds of equal size and duration. A batch is an array of items, longest first.
/// </summary>
internal sealed class PackingInstance
{
    /// <summary>The first counts are worked out only once, so they can afford a threshold at nearly every size.</summary>
    private const int Thresholds = 256;

    public PackingInstance(IEnumerable<Item> items, int capacity)
    {
        Capacity = capacity;
        Items = [.. items];
        Array.Sort(Items, static (one, other) =>
            (other.Duration, other.Size, one.Operation).CompareTo((one.Duration, one.Size, other.Operation)));
        var kinds = new List<Item[]>();
        for (int start = 0, end = 1; end <= Items.Length; end++)
        {
            if (end == Items.Length || Items[end].Duration != Items[start].Duration || Items[end].Size != Items[start].Size)
            {
                kinds.Add(Items[start..end]);
                start = end;
            }
        }

        Kinds = [.. kinds];
    }

    public int Capacity { get; }

    /// <summary>Longest first, and among equals largest first.</summary>
    public Item[] Items { get; }

    /// <summary>In the same order.</summary>
    public Item[][] Kinds { get; }

    public static long BusyTime(List<Item[]> batches) => batches.Sum(batch => batch[0].Duration);

    /// <summary>For each kind, the batches that it and the kinds before it need, by a <see cref="BinCounter"/>.</summary>
    public int[] LeastCounts() => LeastCounts(Array.ConvertAll(Kinds, kind => kind.Length), Counter(Thresholds));

    /// <summary>The same, with that many items of each kind.</summary>
    public int[] LeastCounts(int[] amounts, BinCounter counter)
    {
        var counts = new int[Kinds.Length];
        counter.Clear();
        for (var kind = 0; kind < counts.Length; kind++)
        {
            for (var copy = 0; copy < amounts[kind]; copy++)
            {
                counter.Add(Kinds[kind][0].Size);
            }

            counts[kind] = (int)counter.Bins;
        }

        return counts;
    }

    public BinCounter Counter(int thresholds) => new(Capacity, Array.ConvertAll(Kinds, kind => (long)kind[0].Size), thresholds);

    /// <summary>Whether no later kind lasts as long.</summary>
    public bool EndsLevel(int kind) => kind == Kinds.Length - 1 || Kinds[kind + 1][0].Duration < Kinds[kind][0].Duration;

    /// <summary>Puts each item, longest first, into the fullest batch that has room for it.</summary>
    public List<Item[]> BestFit()
    {
        var batches = new List<List<Item>>();
        var rooms = new List<long>();
        foreach (var item in Items)
        {
            // A room and its batch's index share one number, so that a sorted list finds the tightest.
            var place = rooms.BinarySearch((long)item.Size << 32);
            if (place < 0)
            {
                place = ~place;
            }

            if (place == rooms.Count)
            {
                rooms.Add(((long)Capacity << 32) + batches.Count);
                batches.Add([]);
            }

            var room = rooms[place] - ((long)item.Size << 32);
            batches[(int)(room & int.MaxValue)].Add(item);
            rooms.RemoveAt(place);
            rooms.Insert(~rooms.BinarySearch(room), room);
        }

        return batches.ConvertAll(batch => batch.ToArray());
    }
}
