namespace Kiln.Bounds;

/// <summary>
/// A lower bound on the bins that a growing set of sizes needs, in a few dozen steps for each size. It rescales the sizes by
/// dual-feasible functions, under which whatever fits a bin still fits, and divides their sum by the rescaled capacity. The functions
/// are those of Martello and Toth (1990) and of Carlier, Clautiaux and Moukrim (2007), each at several thresholds.
/// </summary>
internal sealed class BinCounter
{
    /// <summary>The thresholds are only tuning, so a sample of the sizes is enough to choose them.</summary>
    private const int MostSamples = 512;

    private readonly long capacity;
    private readonly long[] thresholds;

    /// <summary>For each function: the rescaled capacity, the bins opened, and the room left in the last.</summary>
    private readonly (long Capacity, long Bins, long Room)[] tallies;

    private long overHalf;

    /// <summary>An empty count. The sizes to come only tune it: it is valid for any others too.</summary>
    public BinCounter(long capacity, ReadOnlySpan<long> sizesToCome, int mostThresholds = 12)
    {
        this.capacity = Math.Max(1, capacity);
        thresholds = Thresholds(this.capacity, sizesToCome, mostThresholds);
        tallies = new (long, long, long)[2 * thresholds.Length];
        for (var index = 0; index < thresholds.Length; index++)
        {
            tallies[2 * index].Capacity = this.capacity;
            tallies[(2 * index) + 1].Capacity = 2 * (this.capacity / thresholds[index]);
        }
    }

    /// <summary>The bins that the sizes so far need; at least 1 once there is a size.</summary>
    public long Bins { get; private set; }

    /// <summary>Counts one more size, and returns <see cref="Bins"/>. One above the capacity fills a bin.</summary>
    public long Add(long size)
    {
        size = Math.Min(size, capacity);
        var rest = capacity - size;
        if (size > rest)
        {
            overHalf++;
        }

        Bins = Math.Max(Math.Max(1, Bins), overHalf);
        for (var index = 0; index < thresholds.Length; index++)
        {
            var counting = (2 * index) + 1;
            Fill(2 * index, MartelloToth(size, rest, thresholds[index]));
            Fill(counting, CarlierClautiauxMoukrim(size, rest, thresholds[index], tallies[counting].Capacity));
        }

        return Bins;
    }

    /// <summary>Forgets the sizes so far.</summary>
    public void Clear()
    {
        Bins = 0;
        overHalf = 0;
        foreach (ref var tally in tallies.AsSpan())
        {
            tally.Bins = 0;
            tally.Room = 0;
        }
    }

    /// <summary>1, which changes no size, then sizes up to half the capacity, evenly spread over those that occur.</summary>
    private static long[] Thresholds(long capacity, ReadOnlySpan<long> sizes, int most)
    {
        var small = new List<long> { 1 };
        for (var index = 0; index < sizes.Length; index += 1 + (sizes.Length / MostSamples))
        {
            if (sizes[index] > 1 && sizes[index] <= capacity / 2 && small.BinarySearch(sizes[index]) is < 0 and var place)
            {
                small.Insert(~place, sizes[index]);
            }
        }

        var thresholds = new long[Math.Min(most, small.Count)];
        for (var index = 0; index < thresholds.Length; index++)
        {
            thresholds[index] = small[index < 2 ? index : 1 + ((index - 1) * (small.Count - 2) / (thresholds.Length - 2))];
        }

        return thresholds;
    }

    /// <summary>Sizes below the threshold count for nothing, and a size that leaves room only for those fills its bin.</summary>
    private static long MartelloToth(long size, long rest, long threshold)
    {
        if (rest < threshold)
        {
            return size + rest;
        }

        return size < threshold ? 0 : size;
    }

    /// <summary>Counts in half thresholds. A size above half a bin is worth the bin less what could still go beside it.</summary>
    private static long CarlierClautiauxMoukrim(long size, long rest, long threshold, long rescaledCapacity)
    {
        if (size > rest)
        {
            return rescaledCapacity - (2 * (rest / threshold));
        }

        return size == rest ? rescaledCapacity / 2 : 2 * (size / threshold);
    }

    private void Fill(int function, long size)
    {
        ref var tally = ref tallies[function];
        tally.Room -= size;
        if (tally.Room < 0)
        {
            tally.Room += tally.Capacity;
            Bins = Math.Max(Bins, ++tally.Bins);
        }
    }
}
