using Kiln.Instances;

namespace Kiln.Bounds;

/// <summary>
/// Of each job take one operation in a pool. When the k-th of them ends, the pool has done the work of all k, so their ends are no
/// sooner than on one machine as fast as the whole pool, where least work per weight first is best (Smith's rule). Other jobs count as
/// if alone. Tardiness is at least the same sum over jobs with a due time, less those times. Valid under every rule.
/// </summary>
internal static class CompletionOrderBound
{
    public static void Raise(Relaxation relaxation, TermFloors floors)
    {
        if (relaxation.WeighsAny(Term.TotalCompletion))
        {
            RaiseSum(relaxation, floors, Term.TotalCompletion, _ => 0);
        }

        if (relaxation.WeighsAny(Term.TotalTardiness, Term.SquaredTardiness))
        {
            RaiseSum(relaxation, floors, Term.TotalTardiness, job => job.Due);
        }
    }

    /// <summary>Bounds Σ weight × max(0, completion − origin).</summary>
    private static void RaiseSum(Relaxation relaxation, TermFloors floors, Term term, Func<JobData, long> origin)
    {
        var (instance, times) = (relaxation.Instance, relaxation.Times);
        JobData JobOf(int operation) => instance.Jobs[instance.Operations[operation].Job];
        Int128 Alone(JobData job) => Math.BigMul(job.Weight, Math.Max(0, times.End[job.Last] - origin(job)));

        var allAlone = instance.Jobs.Aggregate(Int128.Zero, (sum, job) => sum + Alone(job));
        foreach (var pool in relaxation.Pools)
        {
            int[] chosen = [.. pool.Operations
                .Where(o => JobOf(o).Weight > 0 && origin(JobOf(o)) != Instance.Never)
                .DistinctBy(o => instance.Operations[o].Job)];
            var head = chosen.Select(o => times.Head[o]).DefaultIfEmpty().Min();
            var rest = chosen.Aggregate(
                allAlone, (sum, o) => sum - Alone(JobOf(o)) + Math.BigMul(JobOf(o).Weight, head + times.Tail[o] - origin(JobOf(o))));
            foreach (var shares in relaxation.Shares)
            {
                double Work(int operation) => shares[operation] * instance.Operations[operation].Shortest;

                var (done, weightedEnds) = (0.0, 0.0);
                foreach (var operation in Relaxation.Sorted(chosen, o => Work(o) / JobOf(o).Weight))
                {
                    done += Work(operation);
                    weightedEnds += done * JobOf(operation).Weight;
                }

                floors.Raise(term, rest + Rounding.Up(weightedEnds / pool.Machines.Length));
            }
        }
    }
}
