using Kiln.Bounds.Stage;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Bounds.Lagrangian;

/// <summary>
/// Raises the bound of a <see cref="LagrangianDual"/> on the first open level, with less and less smoothing as the prices settle.
/// The level's other terms count by their quick bounds.
/// </summary>
internal sealed class LagrangianProver : Prover
{
    private const string Source = "Lagrangian prices";

    /// <summary>A cell is a slot of one operation on one machine type, and takes up to 100 bytes.</summary>
    private const int MostCells = 2_000_000;

    /// <summary>A coarser grid loses too much of each duration to rounding.</summary>
    private const int FewestSlots = 50;

    /// <summary>A finer grid than this many slots for a mean operation gains next to nothing.</summary>
    private const int SlotsPerOperation = 100;

    /// <summary>About what one core gets through, which turns the time allowed into a size of grid.</summary>
    private const double CellsPerSecond = 1.2e8;

    /// <summary>The grid is made coarse enough to afford this many ascent steps.</summary>
    private const int FewestSteps = 250;

    /// <summary>An exact bound costs about as much as a step, so it is worked out only once in a round of this many.</summary>
    private const int StepsPerRound = 10;

    /// <summary>Ends the ascent on a small problem, where time would allow many more rounds than can gain anything.</summary>
    private const int MostRounds = 300;

    /// <summary>The part of the first smoothing that is left when the time is up.</summary>
    private const double LastSmoothing = 0.004;

    /// <summary>The part of the smoothing that is kept each time that the prices have settled.</summary>
    private const double SmoothingDecay = 0.7;

    /// <summary>A gain of less than one part in this many counts as none.</summary>
    private const double NegligibleParts = 200;

    /// <summary>At settled prices, less smoothing is expected to win back at most one part in this many of what it hides.</summary>
    private const double RecoverableParts = 4;

    public override double Share => 0.2;

    public override Validity Validity { get; } = Validity.Version2;

    public override void Prove(Run run)
    {
        var instance = run.Instance;
        var best = run.Incumbent.BestSoFar;
        if (best.Plan is not { } plan || best.IsSettled || !instance.Levels[best.OpenLevel].Terms.Any(JobCost.Terms.Contains))
        {
            return;
        }

        var shop = new JobShop(instance, tied: true);
        var work = CellsPerSecond * (run.DeterministicSeconds * Share ?? run.TimeLimit.SecondsLeft);
        var rows = shop.Choices.Sum(choices => choices.Length) + shop.Types.Length;
        var slots = (int)(Math.Min(MostCells, work / FewestSteps) / rows);
        var end = plan.Makespan;
        var duration = instance.MeanDuration;
        var usefulSlots = (int)Math.Max(1, Math.Min(slots, SlotsPerOperation * (end / duration)));

        // Time beyond the grid is free, so it reaches a tenth past the best plan, lest jobs escape the prices by ending just after it.
        var grid = TimeGrid.Covering(end + (end / 10), usefulSlots);

        // An operation shorter than a slot pays nothing.
        if (slots >= FewestSlots && grid.Ticks <= duration)
        {
            Ascend(run, best.OpenLevel, new LagrangianDual(shop, instance.Levels[best.OpenLevel], grid), work / rows / grid.Slots);
        }
    }

    /// <summary>On one stage, pricing whole batches is much stronger; but that knows nothing of earliness.</summary>
    protected override bool AppliesTo(Instance instance) =>
        JobCost.Terms.Any(instance.Weighs) && (long)instance.Operations.Length * instance.Machines.Length <= MostCells / 4
        && (instance.Weighs(Term.SquaredEarliness) || !new StageProver().Suits(instance));

    /// <summary>Moves the prices until little is left to gain, reducing the smoothing fast enough to finish in time.</summary>
    /// <param name="run">The run.</param>
    /// <param name="level">The level's index.</param>
    /// <param name="dual">Its relaxation.</param>
    /// <param name="affordableSteps">How many steps a budget of moves allows.</param>
    private static void Ascend(Run run, int level, LagrangianDual dual, double affordableSteps)
    {
        var otherTerms = LowerBounds.OfTerms(run, run.Instance.Levels[level], term => !LagrangianDual.Terms.Contains(term));
        var seconds = run.TimeLimit.SecondsLeft;

        // Smoothing can hide up to its own width for each job, so it starts at half of a job's share of the gap.
        var first = run.Incumbent.BestSoFar;
        var firstSmoothing = (double)(first.Plan!.Costs[level] - first.Bounds[level]) / (2 * run.Instance.Jobs.Length);
        var smoothing = firstSmoothing;
        var best = 0.0;
        var spent = 0.0;
        for (var round = 1; round <= MostRounds && spent < 1 && smoothing > 0; round++)
        {
            var smoothedBefore = dual.Ascend(smoothing);
            var smoothed = 0.0;
            for (var step = 1; step < StepsPerRound && !run.TimeLimit.HasPassed; step++)
            {
                smoothed = dual.Ascend(smoothing);
            }

            var bound = dual.Bound();
            best = Math.Max(best, bound);
            run.Incumbent.RaiseBound(level, Rounding.Up(best) + otherTerms, Source);

            var latest = run.Incumbent.BestSoFar;
            var known = Math.Max(best, (double)(latest.Bounds[level] - otherTerms));
            var gap = (double)(latest.Plan!.Costs[level] - otherTerms) - known;
            var hidden = bound - smoothed;
            var settled = smoothed - smoothedBefore <= hidden / NegligibleParts;
            var littleToGain = settled && best + (hidden / RecoverableParts) < known + (gap / NegligibleParts);
            if (run.TimeLimit.HasPassed || gap < 1 || littleToGain)
            {
                return;
            }

            if (settled)
            {
                smoothing *= SmoothingDecay;
            }

            // Squaring the share that is spent leaves most of the time to wide smoothing, under which the prices move fastest.
            spent = run.DeterministicSeconds is null ? run.TimeLimit.SecondsUsed / seconds : round * StepsPerRound / affordableSteps;
            smoothing = Math.Min(smoothing, firstSmoothing * Math.Pow(LastSmoothing, spent * spent));
        }
    }
}
