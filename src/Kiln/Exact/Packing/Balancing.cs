using Kiln.Bounds;
using Kiln.Running;

namespace Kiln.Exact.Packing;

/// <summary>Sharing out batches of known durations among identical machines, so that the last machine ends early.</summary>
internal static class Balancing
{
    /// <summary>With more batches than this on a machine, their lengths even out, and the linear program adds little to counting.</summary>
    private const int MostPerMachine = 6;

    /// <summary>The makespan is the length of the pricing knapsack's table.</summary>
    private const int LongestTable = 20_000;

    /// <summary>Enough to try each pair of a few dozen machines about once.</summary>
    private const int MostExchanges = 300;

    /// <summary>Of two machines' batches, this many are shared out afresh, in all 1,024 ways.</summary>
    private const int Reshared = 10;

    /// <summary>What counting one batch takes of a <see cref="WorkBudget"/>.</summary>
    private const int StepsPerCount = 100;

    /// <summary>
    /// A bound on the makespan of batches at least as long as these, longest first, given one that is known. The machines are bins whose
    /// capacity is the makespan, so a makespan at which more bins are needed than there are machines is too short, and so is any below it.
    /// </summary>
    public static long LeastMakespan(long[] durations, int machines, long known, WorkBudget budget)
    {
        var low = Math.Max(known, durations[0]);
        var step = 1L;
        while (machines > 1 && step > 0 && !budget.IsSpent)
        {
            if (IsTooShort(durations, machines, low + step - 1, budget))
            {
                low += step;
                step *= 2;
            }
            else
            {
                step /= 2;
            }
        }

        return low;
    }

    /// <summary>
    /// A machine for each batch, longest first: each to the least busy, then pairs are evened out until the target is met.
    /// </summary>
    public static int[] Assign(long[] durations, int machines, long target, Rng rng)
    {
        var busy = new long[machines];
        var held = new List<int>[machines];
        for (var batch = 0; batch < durations.Length; batch++)
        {
            var machine = Array.IndexOf(busy, busy.Min());
            busy[machine] += durations[batch];
            (held[machine] ??= []).Add(batch);
        }

        var canExchange = machines > 1 && durations.Length > machines;
        for (var exchanges = 0; canExchange && exchanges < MostExchanges && busy.Max() > target; exchanges++)
        {
            var one = rng.Coin() ? Array.IndexOf(busy, busy.Max()) : rng.Below(machines);
            var other = (one + 1 + rng.Below(machines - 1)) % machines;
            var moved = EvenOut(durations, held[one], held[other], busy[one] - busy[other], rng);
            busy[one] -= moved;
            busy[other] += moved;
        }

        var assigned = new int[durations.Length];
        for (var machine = 0; machine < machines; machine++)
        {
            held[machine]?.ForEach(batch => assigned[batch] = machine);
        }

        return assigned;
    }

    private static bool IsTooShort(long[] durations, int machines, long makespan, WorkBudget budget)
    {
        var counter = new BinCounter(makespan, durations);
        Array.ForEach(durations, duration => counter.Add(duration));
        budget.Add(StepsPerCount * durations.Length);
        if (counter.Bins > machines || makespan > LongestTable || durations.Length > MostPerMachine * machines)
        {
            return counter.Bins > machines;
        }

        var packing = new PackingInstance(Array.ConvertAll(durations, duration => new Item(0, (int)duration, 1)), (int)makespan);
        var counts = new CumulativeCounts(packing);
        counts.Tighten(packing.BestFit(), budget);
        return counts.Least[^1] > machines;
    }

    /// <summary>Tries every way to exchange a few batches picked at random. Returns the time that went from the one to the other.</summary>
    private static long EvenOut(long[] durations, List<int> one, List<int> other, long lead, Rng rng)
    {
        var picked = new List<int>();
        var gives = new List<long>();
        while (picked.Count < Reshared && one.Count + other.Count > 0)
        {
            var from = other.Count == 0 || (one.Count > 0 && rng.Coin()) ? one : other;
            var place = rng.Below(from.Count);
            picked.Add(from[place]);
            gives.Add(from == one ? durations[from[place]] : -durations[from[place]]);
            from.RemoveAt(place);
        }

        var moved = new long[1 << picked.Count];
        var best = 0;
        for (var set = 1; set < moved.Length; set++)
        {
            moved[set] = moved[set & (set - 1)] + gives[int.TrailingZeroCount(set)];
            if (Math.Abs(lead - (2 * moved[set])) <= Math.Abs(lead - (2 * moved[best])))
            {
                best = set;
            }
        }

        for (var index = 0; index < picked.Count; index++)
        {
            var cameFromOne = gives[index] > 0;
            var changesMachine = ((best >> index) & 1) != 0;
            var destination = cameFromOne != changesMachine ? one : other;
            destination.Add(picked[index]);
        }

        return moved[best];
    }
}
