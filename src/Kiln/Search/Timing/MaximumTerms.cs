using Kiln.Instances;
using Kiln.Search.State;

namespace Kiln.Search.Timing;

/// <summary>Prices the terms that take a maximum, and their surrogate, once a move has been timed.</summary>
internal static class MaximumTerms
{
    public static void Price(Solution solution, CostEvaluator costs, ref Score score)
    {
        score.Peak = 0;
        score.PeakSurrogate = costs.Surrogate.Excess * score.Excess;
        if (costs.Makespan > 0)
        {
            var last = 0L;
            var squares = 0.0;
            for (var machine = 0; machine < solution.MachineCount; machine++)
            {
                var end = solution.Times[solution.Batches[machine].Previous].End;
                last = Math.Max(last, end);
                squares += (double)end * end;
            }

            // The root of the squares falls when any machine ends sooner, and most when a late one does.
            score.Peak = costs.Makespan * last;
            score.PeakSurrogate += costs.Surrogate.End * Math.Sqrt(squares * solution.MachineCount);
        }

        if (costs.PricesLateness)
        {
            FindLatest(solution, ref score);
            score.Peak += (costs.MaxLateness * score.Lateness) + (costs.MaxTardiness * Math.Max(0, score.Lateness));
        }
    }

    /// <summary>All batches need a look only if the one that was latest has improved.</summary>
    private static void FindLatest(Solution solution, ref Score score)
    {
        if (LatenessOf(solution, score.Latest) < score.Lateness)
        {
            score.Lateness = -Instance.Never;
            for (var batch = solution.Anchors; batch < solution.Extent; batch++)
            {
                Consider(solution, batch, ref score);
            }
        }
        else
        {
            for (var position = 0; position < solution.Retimed.Count; position++)
            {
                Consider(solution, solution.Retimed[position], ref score);
            }
        }
    }

    private static void Consider(Solution solution, int batch, ref Score score)
    {
        var lateness = LatenessOf(solution, batch);
        if (lateness > score.Lateness)
        {
            score.Lateness = lateness;
            score.Latest = batch;
        }
    }

    private static long LatenessOf(Solution solution, int batch) => unchecked(solution.Times[batch].End - solution.Batches[batch].Due);
}
