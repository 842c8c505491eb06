namespace Kiln.Papers;

/// <summary>Fills batches with items in a given order. Every item must fit an empty batch.</summary>
internal static class Batching
{
    /// <summary>Each item joins the first batch that has room for it. O(n log n).</summary>
    public static List<int[]> FirstFit(IEnumerable<int> order, Func<int, long> size, long capacity)
    {
        int[] items = [.. order];

        // A tournament tree over as many batches as items; each node holds the most room of any batch below it.
        var leaves = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)items.Length);
        var room = new long[2 * leaves];
        Array.Fill(room, capacity);
        var batches = new List<List<int>>();
        foreach (var item in items)
        {
            var (node, needed) = (1, size(item));
            while (node < leaves)
            {
                node = room[2 * node] >= needed ? 2 * node : (2 * node) + 1;
            }

            if (node - leaves == batches.Count)
            {
                batches.Add([]);
            }

            batches[node - leaves].Add(item);
            for (room[node] -= needed; (node /= 2) > 0;)
            {
                room[node] = Math.Max(room[2 * node], room[(2 * node) + 1]);
            }
        }

        return batches.ConvertAll(batch => batch.ToArray());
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
