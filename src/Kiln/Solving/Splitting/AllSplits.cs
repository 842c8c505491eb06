namespace Kiln.Solving.Splitting;

/// <summary>Lists every split whose lots fit the machines, where those are few.</summary>
internal static class AllSplits
{
    /// <summary>A proof for one split of a small problem takes about a tenth of a second.</summary>
    private const int MostSplits = 100;

    /// <summary>With more lots than this in an order, the proofs are out of reach.</summary>
    private const int MostLots = 40;

    /// <summary>Null if there are too many. Every order must have a split.</summary>
    public static Split[]? Of(DivisibleOrder[] orders)
    {
        long[][][] combinations = [[]];
        foreach (var order in orders)
        {
            if (order.Pieces / order.MinLot > MostLots)
            {
                return null;
            }

            long[][] ways = [.. Partitions(order, order.Pieces, order.MaxLot).Take(MostSplits + 1)];
            if (combinations.Length * ways.Length > MostSplits)
            {
                return null;
            }

            combinations = [.. combinations.SelectMany(_ => ways, (before, way) => before.Append(way).ToArray())];
        }

        return Array.ConvertAll(combinations, sizes => new Split(orders, sizes));
    }

    /// <summary>The falling sequences of allowed lots that add up to so many pieces, by rising number of lots.</summary>
    private static IEnumerable<long[]> Partitions(DivisibleOrder order, long pieces, long largest) =>
        Enumerable.Range(1, (int)(pieces / order.MinLot)).SelectMany(count => Partitions(order.MinLot, pieces, largest, count));

    /// <summary>The first lot is at least the mean, and leaves enough for the others, so no branch is a dead end.</summary>
    private static IEnumerable<long[]> Partitions(long smallest, long pieces, long largest, int count)
    {
        if (count == 0)
        {
            yield return [];
            yield break;
        }

        for (var first = Math.Min(largest, pieces - ((count - 1) * smallest)); first * count >= pieces; first--)
        {
            foreach (var rest in Partitions(smallest, pieces - first, first, count - 1))
            {
                yield return [first, .. rest];
            }
        }
    }
}
