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

    /// <summary>One pricing visits every pair of job and machine. With more, too few steps fit the time to beat the quick bounds.</summary>
    private const int MostJobs = 5_000, MostPlacements = 100_000;

    /// <summary>Ends the ascent on a small problem, whose steps are too cheap to reach the limit on work.</summary>
    private const int MostSteps = 3_000;

    /// <summary>About how much <see cref="PriceAscent.Work"/> one core gets through.</summary>
    private const double WorkPerSecond = 4e8;

    /// <summary>The ascent gains most early on, so a longer time limit goes to the search.</summary>
    private const double MostSeconds = 2.5;

    /// <summary>Progress is checked after this much work and these many steps, since single steps often gain nothing.</summary>
    private const double WorkPerCheck = 0.2 * WorkPerSecond, StepsPerCheck = 50;

    /// <summary>It stops when the bound has risen by less than this share since the last check.</summary>
    private const double LeastGain = 0.002;

    /// <summary>Above the ceiling of any level, and small enough to convert to a whole number.</summary>
    private const double LargestBound = 1e30;

    public override double Share => 0.4;

    public override Validity Validity { get; } = Validity.PlainBatches.Except(Rules.Routes);

    public override void Prove(Run run)
    {
        var instance = run.Instance;
        var best = run.Incumbent.BestSoFar;
        if (best.IsSettled || !instance.Levels[best.OpenLevel].Terms.Intersect(StageModel.Terms).Any())
        {
            return;
        }

        var level = instance.Levels[best.OpenLevel];
        var end = best.Plan?.Makespan ?? instance.Horizon;
        var model = new StageModel(instance, level);

        // The grid reaches an eighth past the best plan, as batches beyond it are priced only roughly.
        if (!model.TryBuild(end + (end / 8), mostCells, run.TimeLimit))
        {
            return;
        }

        var otherTerms = LowerBounds.OfTerms(run, level, IsLeftOut);
        Ascend(run, new PriceAscent(model), Report);

        bool IsLeftOut(Term term) => !StageModel.Terms.Contains(term) || (term is Term.SetupTime or Term.SetupCost && !model.ChargesSetups);

        void Report(double bound)
        {
            var whole = Rounding.Up(Math.Clamp(bound, 0, LargestBound)) + otherTerms;
            run.Incumbent.RaiseBound(best.OpenLevel, Int128.Min(whole, level.Ceiling), Name);
        }
    }

    protected override bool AppliesTo(Instance instance) => instance.Jobs.Length is > 0 and <= MostJobs
        && (long)instance.Jobs.Length * instance.Machines.Length <= MostPlacements && StageModel.Terms.Any(instance.Weighs);

    private static void Ascend(Run run, PriceAscent ascent, Action<double> report)
    {
        var mostWork = WorkPerSecond * Math.Min(MostSeconds, run.DeterministicSeconds ?? MostSeconds);
        var lastCheck = (ascent.Work, Step: 0, ascent.Bound);
        for (var step = 1; step <= MostSteps && ascent.Work < mostWork && !run.TimeLimit.HasPassed && ascent.Step(); step++)
        {
            if (step - lastCheck.Step >= StepsPerCheck && ascent.Work - lastCheck.Work >= WorkPerCheck)
            {
                if (ascent.Bound - lastCheck.Bound < LeastGain * ascent.Bound)
                {
                    break;
                }

                report(ascent.Bound);
                lastCheck = (ascent.Work, step, ascent.Bound);
            }
        }

        report(ascent.Bound);
    }
}
