using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Bounds.Stage;

/// <summary>
/// A Lagrangian bound for one-step jobs. Give each job a price. A plan does every job once, so its cost is the sum of the prices less what
/// its batches gain, a batch's gain being its members' prices less their penalties and its own cost. <see cref="TimedBatches"/> and
/// <see cref="UntimedBatches"/> cap those gains, so any prices give a bound.
/// </summary>
/// <param name="mostCells">The finest grid of time to use.</param>
internal sealed class StageProver(int mostCells = 16_384) : Prover
{
    public const string Name = "priced batches";

    private const int MostJobs = 5_000;
    private const int MostPlacements = 100_000;
    private const int MostSteps = 3_000;
    private const double WorkPerSecond = 4e8;
    private const double MostSeconds = 2.5;

    /// <summary>It stops when a spell of this much work, and at least these steps, gains less than this share of the bound.</summary>
    private static readonly (double Work, int Steps, double Gain) Spell = (0.2 * WorkPerSecond, 50, 0.002);

    public override double Share => 0.4;

    public override Validity Validity { get; } = Validity.Version1.Except(Rules.Routes);

    public override void Prove(Run run)
    {
        var (instance, best) = (run.Instance, run.Incumbent.BestSoFar);
        if (best.IsSettled || !instance.Levels[best.OpenLevel].Terms.Intersect(StageModel.Terms).Any())
        {
            return;
        }

        var level = instance.Levels[best.OpenLevel];
        var end = best.Plan?.Makespan ?? instance.Horizon;
        var model = new StageModel(instance, level);
        if (model.TryBuild(end + (end / 8), mostCells, run.TimeLimit))
        {
            var rest = LowerBounds.OfTerms(run, level, term =>
                !StageModel.Terms.Contains(term) || (term is Term.SetupTime or Term.SetupCost && !model.ChargesSetups));
            Ascend(run, new PriceAscent(model), bound => run.Incumbent.RaiseBound(
                best.OpenLevel, Int128.Min(Rounding.Up(Math.Clamp(bound, 0, 1e30)) + rest, level.Ceiling), Name));
        }
    }

    protected override bool AppliesTo(Instance instance) => instance.Jobs.Length is > 0 and <= MostJobs
        && (long)instance.Jobs.Length * instance.Machines.Length <= MostPlacements && StageModel.Terms.Any(instance.Weighs);

    private static void Ascend(Run run, PriceAscent ascent, Action<double> report)
    {
        var mostWork = WorkPerSecond * Math.Min(MostSeconds, run.DeterministicSeconds ?? MostSeconds);
        var spell = (ascent.Work, Step: 0, ascent.Bound);
        for (var step = 1; step <= MostSteps && ascent.Work < mostWork && !run.TimeLimit.HasPassed && ascent.Step(); step++)
        {
            if (step - spell.Step >= Spell.Steps && ascent.Work - spell.Work >= Spell.Work)
            {
                if (ascent.Bound - spell.Bound < Spell.Gain * ascent.Bound)
                {
                    break;
                }

                report(ascent.Bound);
                spell = (ascent.Work, step, ascent.Bound);
            }
        }

        report(ascent.Bound);
    }
}
