using Kiln.Exact.Packing;
using Kiln.Running;

namespace Kiln.Tests.Exact.Packing;

public sealed class PackingBoundTests
{
    private static WorkBudget Endless => new(new TimeLimit(double.PositiveInfinity, default), double.PositiveInfinity);

    [Fact]
    public void The_counts_never_exceed_the_fewest_batches_of_the_longer_pieces()
    {
        var tightened = 0;
        foreach (var stock in Stocks())
        {
            var counts = new CumulativeCounts(stock);
            var before = counts.Least.Sum();
            counts.Tighten(stock.BestFit(), Endless);
            var fewest = Cheapest(stock, _ => 1);
            var pieces = 0;
            Assert.All(counts.Least, (least, kind) => Assert.InRange(least, 1, fewest[(1 << (pieces += stock.Kinds[kind].Length)) - 1]));
            tightened += counts.Least.Sum() > before ? 1 : 0;
        }

        Assert.True(tightened >= 10, $"{tightened}");
    }

    [Fact]
    public void The_program_bounds_the_busy_time_and_its_loads_hold_every_piece_once()
    {
        var (aboveCounts, optimal) = (0, 0);
        foreach (var stock in Stocks())
        {
            var (counts, optimum) = (new CumulativeCounts(stock), Cheapest(stock, piece => piece.Duration)[^1]);
            var diver = new DivingHeuristic(stock, counts.Least, new Rng(1));
            Assert.InRange(diver.Bound(Endless.Part(2000)), 0, optimum);
            var bound = diver.Bound(Endless);
            Assert.InRange(bound, 1, optimum);
            var loads = diver.Dive(bound, long.MaxValue, Endless);
            Assert.Equal(stock.Items.Select(piece => piece.Operation).Order(),
                loads.SelectMany(load => load).Select(piece => piece.Operation).Order());
            Assert.All(loads, load => Assert.InRange(load.Sum(piece => piece.Size), 0, stock.Capacity));
            aboveCounts += bound > counts.Durations().Sum() ? 1 : 0;
            optimal += PackingInstance.BusyTime(loads) == optimum ? 1 : 0;
        }

        Assert.True(aboveCounts > 100 && optimal > 2900, $"{aboveCounts} {optimal}");
    }

    [Fact]
    public void The_makespan_bound_never_exceeds_the_best_assignment()
    {
        var aboveMean = 0;
        for (var seed = 0; seed < 2000; seed++)
        {
            var random = new Random(seed);
            var machines = random.Next(1, 4);
            long[] durations = [.. Enumerable.Range(0, random.Next(1, 8)).Select(_ => random.NextInt64(1, 30)).OrderDescending()];
            var bound = Balancing.LeastMakespan(durations, machines, 0, Endless);
            Assert.InRange(bound, durations[0], Shortest(durations, new long[machines]));
            aboveMean += bound > durations[0] && (bound - 1) * machines >= durations.Sum() ? 1 : 0;
        }

        Assert.True(aboveMean > 200, $"{aboveMean}");
    }

    [Fact]
    public void Batches_are_evened_out_where_longest_first_is_not()
    {
        // Longest first gives 3 + 2 + 2 against 3 + 2; the threes belong together.
        var machines = Balancing.Assign([3, 3, 2, 2, 2], 2, 6, new Rng(0));
        Assert.Equal([true, true, false, false, false], machines.Select(machine => machine == machines[0]));
    }

    private static IEnumerable<PackingInstance> Stocks() => Enumerable.Range(0, 3000).Select(seed =>
    {
        var random = new Random(seed);
        var (capacity, longest) = (random.Next(1, 40), random.Next(1, 20));
        var (smallest, largest) = seed % 2 == 0 ? (0, capacity) : (capacity / 5, capacity * 2 / 3);
        return new PackingInstance(Enumerable.Range(0, random.Next(1, 10))
            .Select(index => new Item(index, random.Next(smallest, largest + 1), random.Next(1, longest + 1))), capacity);
    });

    /// <summary>For each set of pieces, the least cost of its loads, each of which costs what its first piece does.</summary>
    private static long[] Cheapest(PackingInstance stock, Func<Item, long> cost)
    {
        var (best, size) = (new long[1 << stock.Items.Length], new int[1 << stock.Items.Length]);
        for (var set = 1; set < best.Length; set++)
        {
            var first = stock.Items[int.TrailingZeroCount(set)];
            (best[set], size[set]) = (long.MaxValue, size[set & (set - 1)] + first.Size);
            for (var load = set; load > 0; load = (load - 1) & set)
            {
                if ((load & set & -set) != 0 && size[load] <= stock.Capacity)
                {
                    best[set] = Math.Min(best[set], cost(first) + best[set ^ load]);
                }
            }
        }

        return best;
    }

    private static long Shortest(long[] durations, long[] busy) => durations.Length == 0 ? busy.Max() : Enumerable.Range(0, busy.Length)
        .Min(machine => Shortest(durations[1..], [.. busy[..machine], busy[machine] + durations[0], .. busy[(machine + 1)..]]));
}
