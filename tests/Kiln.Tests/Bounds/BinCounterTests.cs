using Kiln.Bounds;

namespace Kiln.Tests.Bounds;

public sealed class BinCounterTests
{
    [Fact]
    public void Only_two_sizes_of_4_fit_a_bin_of_10()
    {
        // They add up to 2 bins, but go in as 2 + 2 + 1.
        long[] sizes = [4, 4, 4, 4, 4];
        Assert.Equal([1, 1, 2, 2, 3], sizes.Select(new BinCounter(10, sizes).Add));
    }

    [Fact]
    public void It_never_counts_more_bins_than_the_best_packing_has()
    {
        var aboveVolume = 0;
        for (var seed = 0; seed < 5000; seed++)
        {
            var random = new Random(seed);
            var capacity = random.Next(1, 40);
            long[] sizes = [.. Enumerable.Range(0, random.Next(1, 9)).Select(_ => random.NextInt64(capacity + 1))];
            var bins = sizes.Max(new BinCounter(capacity, sizes).Add);
            Assert.InRange(bins, 1, Fewest(sizes, capacity, []));
            aboveVolume += (bins - 1) * capacity >= sizes.Sum() ? 1 : 0;
        }

        Assert.True(aboveVolume > 500);
    }

    private static int Fewest(long[] sizes, long capacity, long[] loads) => sizes.Length == 0 ? loads.Length
        : Enumerable.Range(0, loads.Length).Where(bin => loads[bin] + sizes[0] <= capacity)
            .Select(bin => Fewest(sizes[1..], capacity, [.. loads[..bin], loads[bin] + sizes[0], .. loads[(bin + 1)..]]))
            .Append(Fewest(sizes[1..], capacity, [.. loads, sizes[0]])).Min();
}
