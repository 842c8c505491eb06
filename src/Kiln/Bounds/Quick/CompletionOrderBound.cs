using Kiln.Instances;

namespace Kiln.Bounds.Quick;

/// <summary>
/// Of each job take one operation in a pool. When the k-th of them ends, the pool has done the work of all k, so their ends are no
/// sooner than on one machine as fast as the whole pool, where least work per weight first is best (Smith's rule). Other jobs count as
/// if alone. Tardiness is at least the same sum over jobs with a due time, less those times.
/// </summary>
internal static class CompletionOrderBound
{
    public static Validity Validity { get; } = Validity.Version1;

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
        var shortest = relaxation.Shortest;
        var allAlone = Int128.Zero;
        foreach (var job in instance.Jobs)
        {
            allAlone += Math.BigMul(job.Weight, Math.Max(0, times.End[job.Last] - origin[job.Last]));
        }

        foreach (var pool in relaxation.Pools)
        {
            var taken = new HashSet<int>();
            bool IsFirstOfItsJob(int operation) => !instance.Has(Rules.Routes) || taken.Add(instance.Operations[operation].Job);
            var chosen = Array.FindAll(pool.Operations, operation =>
                weight[operation] > 0 && origin[operation] != Instance.Never && IsFirstOfItsJob(operation));
            var head = chosen.Length == 0 ? 0 : chosen.Min(operation => times.Head[operation]);
            var rest = allAlone;
            foreach (var operation in chosen)
            {
                var alone = Math.Max(0, times.End[instance.Jobs[instance.Operations[operation].Job].Last] - origin[operation]);
                rest += Math.BigMul(weight[operation], head + times.Tail[operation] - origin[operation] - alone);
            }

            foreach (var shares in relaxation.Shares)
            {
                var done = 0.0;
                var weightedEnds = 0.0;
                var smithOrder = Relaxation.Sorted(chosen, operation => shares[operation] * shortest[operation] / weight[operation]);
                foreach (var operation in smithOrder)
                {
                    done += shares[operation] * shortest[operation];
                    weightedEnds += done * weight[operation];
                }

                bounds.Raise(term, rest + Rounding.Up(weightedEnds / pool.Machines.Length));
            }
        }
    }
}
