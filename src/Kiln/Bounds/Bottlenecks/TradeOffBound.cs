using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Bounds.Bottlenecks;

/// <summary>
/// Full batches end soonest and prompt ones are least tardy, so makespan and largest tardiness are seldom at their own bounds together.
/// Every plan's tardiness lies in one of a row of bands, each with its own bound on the makespan (<see cref="WindowPacking"/>), and the
/// cheapest band bounds their weighted sum.
/// </summary>
internal static class TradeOffBound
{
    /// <summary>Three times what <see cref="BottleneckBound"/> spends on a term, as many bands need a proof.</summary>
    private const long MostSteps = 600_000_000;

    /// <summary>
    /// A band is this part of the makespan wide. Its width is about what the bound gives away, and narrower ones need more proofs.
    /// </summary>
    private const int BandsInMakespan = 80;

    /// <summary>The bands then span two and a half makespans of tardiness.</summary>
    private const int MostBands = 200;

    /// <summary>Each band ends with a failed attempt on every pool that is tried, so only the likeliest are.</summary>
    private const int BusiestPools = 2;

    public static Validity Validity { get; } = Validity.PlainBatches.And(Rules.ForbiddenSetups | Rules.Orders);

    public static void Raise(Run run, Relaxation relaxation, TermBounds bounds)
    {
        var level = run.Instance.Levels[0];
        if (!Validity.HoldsFor(run.Instance) || level[Term.Makespan] == 0 || level[Term.MaxTardiness] == 0)
        {
            return;
        }

        var makespan = (long)bounds[Term.Makespan];
        var tardiness = (long)bounds[Term.MaxTardiness];
        var width = 1 + (makespan / BandsInMakespan);
        var stepsLeft = MostSteps;
        var packings = WindowPacking.Of(relaxation).Take(BusiestPools).ToArray();
        var leastCost = bounds.Cost(level, level.Terms);

        // For each band, by how much its makespan is above its bound. The last band has no upper end, and stays at its bound.
        var rises = new long[MostBands];
        Int128 Cost(int band) => leastCost + (level[Term.Makespan] * rises[band]) + (level[Term.MaxTardiness] * band * width);
        while (true)
        {
            var band = Enumerable.Range(0, MostBands).MinBy(Cost);
            run.Incumbent.RaiseBound(0, Int128.Min(Cost(band), level.Ceiling), "makespan against tardiness");
            var trial = makespan + rises[band] + width - 1;
            var lateness = tardiness + ((band + 1) * width) - 1;
            if (band == MostBands - 1
                || packings.FirstOrDefault(packing => packing.Refutes(trial, lateness, ref stepsLeft, run.TimeLimit)) is not { } refuter)
            {
                return;
            }

            // The pool that gave this proof is likeliest to give the next, and what holds for a band holds for those below it.
            packings = [refuter, .. packings.Except([refuter])];
            rises[band] += width;
            for (var lower = 0; lower < band; lower++)
            {
                rises[lower] = Math.Max(rises[lower], rises[band]);
            }
        }
    }
}
