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

    public static void Raise(Relaxation relaxation, TermBounds floors)
    {
        if (relaxation.WeighsAny(Term.TotalCompletion))
        {
            RaiseSum(relaxation, floors, Term.TotalCompletion, new long[relaxation.Instance.Operations.Length]);
        }

        if (relaxation.WeighsAny(Term.TotalTardiness, Term.SquaredTardiness))
        {
            RaiseSum(relaxation, floors, Term.TotalTardiness, relaxation.Due);
        }
    }

    /// <summary>Bounds Σ weight × max(0, completion − origin), given for each operation its job's origin.</summary>
    private static void RaiseSum(Relaxation relaxation, TermBounds floors, Term term, long[] origin)
    {
        var (instance, times, weight, shortest) = (relaxation.Instance, relaxation.Times, relaxation.Weight, relaxation.Shortest);
        var allAlone = Int128.Zero;
        foreach (var job in instance.Jobs)
        {
            allAlone += Math.BigMul(job.Weight, Math.Max(0, times.End[job.Last] - origin[job.Last]));
        }

        foreach (var pool in relaxation.Pools)
        {
            var taken = new HashSet<int>();
            var chosen = Array.FindAll(pool.Operations, o =>
                weight[o] > 0 && origin[o] != Instance.Never && (!instance.Has(Rules.Routes) || taken.Add(instance.Operations[o].Job)));
            var head = chosen.Length == 0 ? 0 : chosen.Min(o => times.Head[o]);
            var rest = allAlone;
            foreach (var o in chosen)
            {
                var alone = Math.Max(0, times.End[instance.Jobs[instance.Operations[o].Job].Last] - origin[o]);
                rest += Math.BigMul(weight[o], head + times.Tail[o] - origin[o] - alone);
            }

            foreach (var shares in relaxation.Shares)
            {
                var (done, weightedEnds) = (0.0, 0.0);
                foreach (var operation in Relaxation.Sorted(chosen, o => shares[o] * shortest[o] / weight[o]))
                {
                    done += shares[operation] * shortest[operation];
                    weightedEnds += done * weight[operation];
                }

                floors.Raise(term, rest + Rounding.Up(weightedEnds / pool.Machines.Length));
            }
        }
    }
}
