using Kiln.Instances;

namespace Kiln.Bounds.Quick;

/// <summary>
/// Take one family's operations in a pool, longest first. The first k of them need at least as many batches as their shares add up to,
/// one for each that fills more than half, and what a <see cref="BinCounter"/> finds for the roomiest machine; all these batches last
/// at least as long as the k-th. That bounds the number of batches, their total duration, and so the time at which the pool's machines
/// are through.
/// </summary>
internal static class SplitBatchBound
{
    /// <summary>Clear of one half by more than a division's rounding.</summary>
    private const double OverHalf = 0.5 + 1e-12;

    public static Validity Validity { get; } = Validity.Version2;

    public static void Raise(Relaxation relaxation, TermBounds bounds)
    {
        if (!relaxation.WeighsAny(Term.BatchCount, Term.BusyTime, Term.Makespan))
        {
            return;
        }

        var times = relaxation.Times;
        var allBatches = 0L;
        var allBusy = 0L;
        foreach (var pool in relaxation.Pools)
        {
            var (batches, busy) = Least(relaxation, pool.Operations, pool.Machines);
            var busiest = (busy + pool.Machines.Length - 1) / pool.Machines.Length;
            var head = pool.Operations.Min(operation => times.Head[operation]);
            var tail = pool.Operations.Min(operation => times.TailOfPlan[operation]);
            bounds.Raise(Term.Makespan, head + busiest + tail);
            bounds.Raise(Term.BatchCount, batches);
            bounds.Raise(Term.BusyTime, busy);
            if (pool.IsComponent)
            {
                allBatches += batches;
                allBusy += busy;
            }
        }

        bounds.Raise(Term.BatchCount, allBatches);
        bounds.Raise(Term.BusyTime, allBusy);
    }

    /// <summary>
    /// The least number and total duration of the batches that hold these operations, which can run on no other machines.
    /// </summary>
    public static (long Batches, long Busy) Least(Relaxation relaxation, int[] operations, int[] machines)
    {
        var instance = relaxation.Instance;
        var ovens = Array.FindAll(machines, machine => instance.Machines[machine].Batches);
        var counters = new BinCounter[ovens.Length == 0 ? 0 : instance.Dimensions];
        for (var dimension = 0; dimension < counters.Length; dimension++)
        {
            var sizes = Array.ConvertAll(operations, operation => instance.Operations[operation].Size[dimension]);
            counters[dimension] = new BinCounter(ovens.Max(oven => instance.Machines[oven].Capacity[dimension]), sizes);
        }

        var batches = 0L;
        var busy = 0L;
        foreach (var family in operations.GroupBy(operation => instance.Operations[operation].Family))
        {
            var split = Split(relaxation, [.. family], counters);
            batches += split.Batches;
            busy += split.Busy;
        }

        // The pieces of a batch's members add up, which the longest member alone does not show.
        foreach (var ownWork in instance.Has(Rules.PerPiece) ? relaxation.Work : [])
        {
            busy = Math.Max(busy, Rounding.UpToLong(operations.Sum(operation => ownWork[operation])));
        }

        return (batches, busy);
    }

    private static (long Batches, long Busy) Split(Relaxation relaxation, int[] family, BinCounter[] counters)
    {
        Array.ForEach(counters, counter => counter.Clear());
        var shares = relaxation.Shares;
        var shortest = relaxation.Shortest;
        var filled = new double[shares.Length];
        var large = new long[shares.Length];
        var batches = 0L;
        var busy = 0L;
        foreach (var operation in Relaxation.Sorted(family, operation => -shortest[operation]))
        {
            var needed = Math.Max(1, batches);
            for (var dimension = 0; dimension < shares.Length; dimension++)
            {
                filled[dimension] += shares[dimension][operation];
                large[dimension] += shares[dimension][operation] > OverHalf ? 1 : 0;
                needed = Math.Max(needed, Math.Max(large[dimension], Rounding.UpToLong(filled[dimension])));
            }

            for (var dimension = 0; dimension < counters.Length; dimension++)
            {
                needed = Math.Max(needed, counters[dimension].Add(relaxation.Instance.Operations[operation].Size[dimension]));
            }

            busy += (needed - batches) * shortest[operation];
            batches = needed;
        }

        return (batches, busy);
    }
}
