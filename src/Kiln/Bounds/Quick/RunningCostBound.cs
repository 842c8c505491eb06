using Kiln.Instances;

namespace Kiln.Bounds.Quick;

/// <summary>
/// Each component pays its cheapest load cost for the least number of batches. Its least work costs no less than if it could be cut up
/// and poured into the cheapest machine time, nor than if each operation ran on its most frugal machine at the lowest price.
/// </summary>
internal static class RunningCostBound
{
    /// <summary>With more pairs of a machine and a price, all time counts at the lowest price, which keeps the bound quick.</summary>
    private const long MostSlots = 500_000;

    public static Validity Validity { get; } = Validity.Version2;

    public static void Raise(Relaxation relaxation, TermBounds bounds)
    {
        if (!relaxation.WeighsAny(Term.RunningCost))
        {
            return;
        }

        var instance = relaxation.Instance;
        var latestEnds = LatestEnds.Of(instance, relaxation.Times);
        var lowestPrice = instance.Tariff.Prices.Min();
        var tariff = (long)instance.Machines.Length * instance.Tariff.Prices.Length <= MostSlots
            ? instance.Tariff
            : new Tariff([0], [lowestPrice]);
        var cost = Int128.Zero;
        foreach (var pool in relaxation.Pools.Where(pool => pool.IsComponent))
        {
            var (batches, busy) = SplitBatchBound.Least(relaxation, pool.Operations, pool.Machines);
            var period = new Interval(
                pool.Operations.Min(operation => relaxation.Times.Head[operation]),
                pool.Operations.Max(operation => latestEnds[operation]));
            var mostWork = pool.Operations.Sum(operation => instance.Operations[operation].Longest);
            var slots = pool.Machines.SelectMany(machine => Slots(instance.Machines[machine], tariff, period));
            var energy = CheapestTime(slots, busy, mostWork);
            if (lowestPrice > 0)
            {
                energy = Int128.Max(energy, lowestPrice * LeastEnergy(relaxation, pool));
            }

            cost += energy + Math.BigMul(batches, pool.Machines.Min(machine => instance.Machines[machine].LoadCost));
        }

        bounds.Raise(Term.RunningCost, cost);
    }

    /// <summary>For each price, what a tick of work on the machine costs, and for how long the machine is open within the period.</summary>
    private static IEnumerable<(Int128 Rate, long Length)> Slots(MachineData machine, Tariff tariff, Interval period)
    {
        var open = new OpenTime(Intervals.Union(machine.Windows));
        for (var step = 0; step < tariff.Starts.Length; step++)
        {
            var from = Math.Max(period.From, tariff.Starts[step]);
            var to = Math.Min(period.To, step + 1 < tariff.Starts.Length ? tariff.Starts[step + 1] : Instance.Never);
            if (from < to)
            {
                yield return (Math.BigMul(machine.Power, tariff.Prices[step]), open.Until(to) - open.Until(from));
            }
        }
    }

    /// <summary>While work earns money, as much is done as there can be; after that, only as much as there must be.</summary>
    private static Int128 CheapestTime(IEnumerable<(Int128 Rate, long Length)> slots, long leastWork, long mostWork)
    {
        var cost = Int128.Zero;
        var done = 0L;
        foreach (var (rate, length) in slots.OrderBy(slot => slot.Rate))
        {
            var time = Math.Clamp((rate < 0 ? mostWork : leastWork) - done, 0, length);
            cost += rate * time;
            done += time;
        }

        return cost;
    }

    private static Int128 LeastEnergy(Relaxation relaxation, MachinePool pool)
    {
        var instance = relaxation.Instance;
        var alone = Array.ConvertAll(pool.Operations, index => instance.Operations[index].Machines
            .Min(machine => (double)instance.Machines[machine].Power * instance.Operations[index].DurationOn(machine)));
        return relaxation.Shares.Max(shares => Rounding.Up(pool.Operations.Zip(alone, (index, energy) => shares[index] * energy).Sum()));
    }
}
