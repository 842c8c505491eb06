namespace Kiln.Papers;

/// <summary>Fills batches, and machines, with items in a given order. Every item must fit an empty batch.</summary>
internal static class Batching
{
    /// <summary>Each item joins the first batch that has room for it. O(n log n).</summary>
    public static List<int[]> FirstFit(IEnumerable<int> order, Func<int, long> size, long capacity)
    {
        int[] items = [.. order];
        var loads = new MinTree(items.Length, 0);
        return Fill(items, (batches, item) =>
        {
            var place = loads.FirstWithin(capacity - size(item));
            loads[place] += size(item);
            return place < batches.Count ? batches[place] : null;
        });
    }

    /// <summary>Each item joins the first batch that accepts it, for limits that are not one number. O(n²).</summary>
    public static List<int[]> FirstFit(IEnumerable<int> order, Func<IReadOnlyList<int>, int, bool> accepts) =>
        Fill(order, (batches, item) => batches.Find(batch => accepts(batch, item)));

    /// <summary>Each item joins the newest batch if that has room for it, and otherwise opens the next.</summary>
    public static List<int[]> NextFit(IEnumerable<int> order, Func<int, long> size, long capacity)
    {
        var room = 0L;
        return Fill(order, (batches, item) =>
        {
            var joins = batches.Count > 0 && size(item) <= room;
            room = (joins ? room : capacity) - size(item);
            return joins ? batches[^1] : null;
        });
    }

    /// <summary>Each item joins the newest batch if that accepts it, and otherwise opens the next.</summary>
    public static List<int[]> NextFit(IEnumerable<int> order, Func<IReadOnlyList<int>, int, bool> accepts) =>
        Fill(order, (batches, item) => batches.Count > 0 && accepts(batches[^1], item) ? batches[^1] : null);

    /// <summary>Each batch goes to the machine with the least load so far, and on a tie to the first.</summary>
    public static IEnumerable<(int Machine, T Batch)> ToLeastLoaded<T>(IEnumerable<T> order, int count, Func<Int128, T, Int128> loadAfter)
    {
        var machines = new SortedSet<(Int128 Load, int Index)>(Enumerable.Range(0, count).Select(machine => (Int128.Zero, machine)));
        foreach (var batch in order)
        {
            var (load, machine) = machines.Min;
            machines.Remove(machines.Min);
            machines.Add((loadAfter(load, batch), machine));
            yield return (machine, batch);
        }
    }

    private static List<int[]> Fill(IEnumerable<int> order, Func<List<List<int>>, int, List<int>?> choose)
    {
        var batches = new List<List<int>>();
        foreach (var item in order)
        {
            if (choose(batches, item) is { } batch)
            {
                batch.Add(item);
            }
            else
            {
                batches.Add([item]);
            }
        }

        return batches.ConvertAll(batch => batch.ToArray());
    }
}
