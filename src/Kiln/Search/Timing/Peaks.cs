using Kiln.Instances;
using Kiln.Search.State;

namespace Kiln.Search.Timing;

/// <summary>Prices the terms that take a maximum, and their guide, once a move has been timed.</summary>
internal static class Peaks
{
    public static void Price(Layout layout, Pricing pricing, ref Score score)
    {
        (score.Peak, score.PeakGuide) = (0, pricing.Guide.Excess * score.Excess);
        if (pricing.Makespan > 0)
        {
            var (last, squares) = (0L, 0.0);
            for (var machine = 0; machine < layout.MachineCount; machine++)
            {
                var end = layout.Times[layout.Nodes[machine].Previous].End;
                (last, squares) = (Math.Max(last, end), squares + ((double)end * end));
            }

            score.Peak = pricing.Makespan * last;
            score.PeakGuide += pricing.Guide.End * Math.Sqrt(squares * layout.MachineCount);
        }

        if (pricing.PricesLateness)
        {
            FindLatest(layout, ref score);
            score.Peak += (pricing.MaxLateness * score.Lateness) + (pricing.MaxTardiness * Math.Max(0, score.Lateness));
        }
    }

    /// <summary>All batches need a look only if the one that was latest has improved.</summary>
    private static void FindLatest(Layout layout, ref Score score)
    {
        if (LatenessOf(layout, score.Latest) < score.Lateness)
        {
            score.Lateness = -Instance.Never;
            for (var batch = layout.Anchors; batch < layout.Extent; batch++)
            {
                Consider(layout, batch, ref score);
            }
        }
        else
        {
            for (var position = 0; position < layout.Retimed.Count; position++)
            {
                Consider(layout, layout.Retimed[position], ref score);
            }
        }
    }

    private static void Consider(Layout layout, int batch, ref Score score)
    {
        if (LatenessOf(layout, batch) is var lateness && lateness > score.Lateness)
        {
            (score.Lateness, score.Latest) = (lateness, batch);
        }
    }

    private static long LatenessOf(Layout layout, int batch) => unchecked(layout.Times[batch].End - layout.Nodes[batch].Due);
}
