using Kiln.Instances;

namespace Kiln.Bounds.Quick;

/// <summary>
/// An operation uses at least its share of a machine for its shortest duration. Any set of a pool's operations therefore ends no sooner
/// than its least head plus its work spread over the pool's machines, and the last of them still has a tail to go. The sets tried are
/// those with the largest heads and those with the largest tails. For lateness a tail counts less its due time.
/// </summary>
internal static class MachineWorkBound
{
    public static Validity Validity { get; } = Validity.Version2;

    public static void Raise(Relaxation relaxation, TermBounds bounds)
    {
        var times = relaxation.Times;
        if (relaxation.WeighsAny(Term.Makespan))
        {
            foreach (var pool in relaxation.Pools)
            {
                bounds.Raise(Term.Makespan, LastDelivery(relaxation, pool, times.TailOfPlan));
            }
        }

        if (relaxation.WeighsAny(Term.MaxLateness, Term.MaxTardiness, Term.TotalTardiness, Term.SquaredTardiness, Term.TardyJobs))
        {
            var due = relaxation.Due;
            long[] tails = [.. times.Tail.Zip(due, (tail, time) => tail - time)];
            var dated = relaxation.Pools.Select(pool =>
                pool with { Operations = Array.FindAll(pool.Operations, operation => due[operation] != Instance.Never) });
            foreach (var pool in dated.Where(pool => pool.Operations.Length > 0))
            {
                var lateness = LastDelivery(relaxation, pool, tails);
                bounds.Raise(Term.MaxLateness, lateness);
                bounds.Raise(Term.MaxTardiness, lateness);
            }
        }
    }

    private static long LastDelivery(Relaxation relaxation, MachinePool pool, long[] tails)
    {
        var heads = relaxation.Times.Head;
        var best = long.MinValue;
        foreach (var keys in new[] { heads, tails })
        {
            var order = Relaxation.Sorted(pool.Operations, operation => -keys[operation]);
            foreach (var ownWork in relaxation.Work)
            {
                var work = 0.0;
                var head = long.MaxValue;
                var tail = long.MaxValue;
                foreach (var operation in order)
                {
                    work += ownWork[operation];
                    head = Math.Min(head, heads[operation]);
                    tail = Math.Min(tail, tails[operation]);
                    best = Math.Max(best, head + Rounding.UpToLong(work / pool.Machines.Length) + tail);
                }
            }
        }

        return best;
    }
}
