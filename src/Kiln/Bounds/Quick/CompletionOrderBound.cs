using Kiln.Instances;

namespace Kiln.Bounds.Quick;

/// <summary>
/// Of each order take one operation in a pool. When the k-th of them ends, the pool has done the work of all k, so their ends are no
/// sooner than on one machine as fast as the whole pool, where least work per weight first is best (Smith's rule). Other orders count as
/// if alone. Tardiness is at least the same sum over orders with a due time, less those times.
/// </summary>
internal static class CompletionOrderBound
{
    public static Validity Validity { get; } = Validity.Version2;

    public static void Raise(Relaxation relaxation, TermBounds bounds)
    {
        if (relaxation.WeighsAny(Term.TotalCompletion))
        {
            RaiseSum(relaxation, bounds, Term.TotalCompletion, new long[relaxation.Instance.Operations.Length]);
        }

        if (relaxation.WeighsAny(Term.TotalTardiness, Term.SquaredTardiness))
        {
            RaiseSum(relaxation, bounds, Term.TotalTardiness, relaxation.Due);
        }
    }

    /// <summary>Bounds Σ weight × max(0, completion − origin), given for each operation its job's origin.</summary>
    private static void RaiseSum(Relaxation relaxation, TermBounds bounds, Term term, long[] origin)
    {
        var instance = relaxation.Instance;
        var times = relaxation.Times;
        var weight = relaxation.Weight;
        var ends = Array.ConvertAll(instance.Orders, lots => lots.Max(lot => times.End[instance.Jobs[lot].Last]));
        var allAlone = Int128.Zero;
        foreach (var (lots, end) in instance.Orders.Zip(ends))
        {
            var job = instance.Jobs[lots[0]];
            allAlone += Math.BigMul(job.Weight, Math.Max(0, end - origin[job.Last]));
        }

        int OrderOf(int operation) => instance.Jobs[instance.Operations[operation].Job].Order;

        foreach (var pool in relaxation.Pools)
        {
            var taken = new HashSet<int>();
            bool IsFirstOfItsOrder(int operation) => ends.Length == instance.Operations.Length || taken.Add(OrderOf(operation));
            var chosen = Array.FindAll(pool.Operations, operation =>
                weight[operation] > 0 && origin[operation] != Instance.Never && IsFirstOfItsOrder(operation));
            var head = chosen.Length == 0 ? 0 : chosen.Min(operation => times.Head[operation]);
            var rest = allAlone;
            foreach (var operation in chosen)
            {
                var alone = Math.Max(0, ends[OrderOf(operation)] - origin[operation]);
                rest += Math.BigMul(weight[operation], head + times.Tail[operation] - origin[operation] - alone);
            }

            foreach (var ownWork in relaxation.Work)
            {
                var done = 0.0;
                var weightedEnds = 0.0;
                var smithOrder = Relaxation.Sorted(chosen, operation => ownWork[operation] / weight[operation]);
                foreach (var operation in smithOrder)
                {
                    done += ownWork[operation];
                    weightedEnds += done * weight[operation];
                }

                bounds.Raise(term, rest + Rounding.Up(weightedEnds / pool.Machines.Length));
            }
        }
    }
}
