using System.Numerics;

namespace Kiln.Papers.Chung;

/// <summary>The jobs that have arrived and are in no batch yet, longest first. A tree of least sizes finds the next that fits.</summary>
internal sealed class AvailableSet
{
    private const long Absent = long.MaxValue;

    private readonly AgingTest shop;
    private readonly int[] longestFirst;
    private readonly int[] placeOf;
    private readonly long[] least;
    private readonly int leaves;

    public AvailableSet(AgingTest shop)
    {
        this.shop = shop;
        longestFirst = [.. shop.Jobs.OrderByDescending(shop.Duration).ThenBy(shop.Ready)];
        placeOf = [.. shop.Jobs.OrderBy(place => longestFirst[place])];
        leaves = (int)BitOperations.RoundUpToPowerOf2((uint)shop.JobCount);
        least = [.. Enumerable.Repeat(Absent, 2 * leaves)];
    }

    public bool IsEmpty => least[1] == Absent;

    public void Add(int job) => Set(job, shop.Size(job));

    /// <summary>Takes out the longest job that is no larger than this; null if there is none.</summary>
    public int? TakeLongestWithin(long room)
    {
        if (least[1] > room)
        {
            return null;
        }

        var node = 1;
        while (node < leaves)
        {
            node = least[2 * node] <= room ? 2 * node : (2 * node) + 1;
        }

        Set(longestFirst[node - leaves], Absent);
        return longestFirst[node - leaves];
    }

    private void Set(int job, long size)
    {
        var node = leaves + placeOf[job];
        for (least[node] = size; (node /= 2) > 0;)
        {
            least[node] = Math.Min(least[2 * node], least[(2 * node) + 1]);
        }
    }
}
