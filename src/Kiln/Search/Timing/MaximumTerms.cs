using Kiln.Instances;
using Kiln.Search.State;

namespace Kiln.Search.Timing;

/// <summary>Prices the terms that take a maximum, and their guide, once a move has been timed.</summary>
internal static class MaximumTerms
{
    public static void Price(Solution solution, CostEvaluator costs, ref Score score)
    {
        (score.Peak, score.PeakSurrogate) = (0, costs.Surrogate.Excess * score.Excess);
        if (costs.Makespan > 0)
        {
            var (last, squares) = (0L, 0.0);
            for (var machine = 0; machine < solution.MachineCount; machine++)
            {
                var end = solution.Times[solution.Batches[machine].Previous].End;
                (last, squares) = (Math.Max(last, end), squares + ((double)end * end));
            }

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
        if (LatenessOf(solution, batch) is var lateness && lateness > score.Lateness)
        {
            (score.Lateness, score.Latest) = (lateness, batch);
        }
    }

    private static long LatenessOf(Solution solution, int batch) => unchecked(solution.Times[batch].End - solution.Batches[batch].Due);
}
