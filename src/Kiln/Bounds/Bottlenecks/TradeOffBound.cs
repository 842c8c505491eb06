using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Bounds.Bottlenecks;

/// <summary>
/// Full batches end soonest and prompt ones are least tardy, so makespan and largest tardiness are seldom at their floors together.
/// Every plan's tardiness lies in one of a row of bands, each with its own bound on the makespan (<see cref="WindowPacking"/>), and the
/// cheapest band bounds their weighted sum.
/// </summary>
internal static class TradeOffBound
{
    private const long MostSteps = 600_000_000;
    private const int BandsInMakespan = 80;
    private const int MostBands = 200;

    public static Validity Validity { get; } = Validity.Version1;

    public static void Raise(Run run, Relaxation relaxation, TermBounds floors)
    {
        var level = run.Instance.Levels[0];
        if (!Validity.HoldsFor(run.Instance) || level[Term.Makespan] == 0 || level[Term.MaxTardiness] == 0)
        {
            return;
        }

        var (makespan, tardiness) = ((long)floors[Term.Makespan], (long)floors[Term.MaxTardiness]);
        var (width, stepsLeft) = (1 + (makespan / BandsInMakespan), MostSteps);
        var packings = WindowPacking.Of(relaxation).Take(2).ToArray();
        var floor = floors.Cost(level, level.Terms);

        // For each band, by how much its makespan is above the floor. The last band has no upper end, and stays at the floor.
        var rises = new long[MostBands];
        Int128 Cost(int band) => floor + (level[Term.Makespan] * rises[band]) + (level[Term.MaxTardiness] * band * width);
        while (true)
        {
            var band = Enumerable.Range(0, MostBands).MinBy(Cost);
            run.Incumbent.RaiseBound(0, Int128.Min(Cost(band), level.Ceiling), "makespan against tardiness");
            var (trial, lateness) = (makespan + rises[band] + width - 1, tardiness + ((band + 1) * width) - 1);
            if (band == MostBands - 1
                || packings.FirstOrDefault(packing => packing.Refutes(trial, lateness, ref stepsLeft, run.TimeLimit)) is not { } prover)
            {
                return;
            }

            // The pool that gave this proof is likeliest to give the next, and what holds for a band holds for those below it.
            packings = [prover, .. packings.Except([prover])];
            rises[band] += width;
            for (var lower = 0; lower < band; lower++)
            {
                rises[lower] = Math.Max(rises[lower], rises[band]);
            }
        }
    }
}
