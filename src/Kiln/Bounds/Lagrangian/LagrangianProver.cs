using Kiln.Bounds.Stage;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Bounds.Lagrangian;

/// <summary>
/// Raises the bound of a <see cref="LagrangianDual"/> on the first open level, starting with a wide blur and narrowing it as the prices settle.
/// The level's other terms count by their quick bounds.
/// </summary>
internal sealed class LagrangianProver : Prover
{
    private const string Source = "Lagrangian prices";

    /// <summary>A cell is a slot of one operation on one machine type, and takes up to 100 bytes.</summary>
    private const int MostCells = 2_000_000;
    private const int FewestSlots = 50;

    /// <summary>A finer grid than this many slots for a mean operation gains next to nothing.</summary>
    private const int SlotsPerOperation = 100;
    private const double CellsPerSecond = 1.2e8;

    /// <summary>The grid is made coarse enough to afford this many trades.</summary>
    private const int FewestTrades = 250;
    private const int TradesPerBound = 10;
    private const int MostBounds = 300;

    /// <summary>The part of the first blur that is left when the time is up.</summary>
    private const double NarrowestBlur = 0.004;

    public override double Share => 0.2;

    public override Validity Validity { get; } = Validity.Version1;

    public override void Prove(Run run)
    {
        var (instance, best) = (run.Instance, run.Incumbent.BestSoFar);
        if (best.Plan is not { } plan || best.IsSettled || !instance.Levels[best.OpenLevel].Terms.Any(JobCost.Terms.Contains))
        {
            return;
        }

        var shop = new JobShop(instance, tied: true);
        var work = CellsPerSecond * (run.DeterministicSeconds * Share ?? run.TimeLimit.SecondsLeft);
        var rows = shop.Choices.Sum(choices => choices.Length) + shop.Types.Length;
        var slots = (int)(Math.Min(MostCells, work / FewestTrades) / rows);
        var end = plan.Makespan;
        var duration = instance.MeanDuration;
        var grid = TimeGrid.Covering(end + (end / 10), (int)Math.Max(1, Math.Min(slots, SlotsPerOperation * (end / duration))));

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

    /// <summary>Trades until little is left to gain, narrowing the blur fast enough to finish in time.</summary>
    /// <param name="run">The run.</param>
    /// <param name="level">The level's index.</param>
    /// <param name="market">Its relaxation.</param>
    /// <param name="trades">How many trades a budget of moves allows.</param>
    private static void Ascend(Run run, int level, LagrangianDual market, double trades)
    {
        var (others, seconds) =
            (LowerBounds.OfTerms(run, run.Instance.Levels[level], term => !LagrangianDual.Terms.Contains(term)), run.TimeLimit.SecondsLeft);
        var first = run.Incumbent.BestSoFar;
        var widest = (double)(first.Plan!.Costs[level] - first.Bounds[level]) / (2 * run.Instance.Jobs.Length);
        var (blur, best) = (widest, 0.0);
        for (var (round, spent) = (1, 0.0); round <= MostBounds && spent < 1 && blur > 0; round++)
        {
            var (before, blurred) = (market.Ascend(blur), 0.0);
            for (var trade = 1; trade < TradesPerBound && !run.TimeLimit.HasPassed; trade++)
            {
                blurred = market.Ascend(blur);
            }

            var bound = market.Bound();
            best = Math.Max(best, bound);
            run.Incumbent.RaiseBound(level, Rounding.Up(best) + others, Source);

            // Once the prices have settled, narrowing the blur wins back only a small part of what it hides.
            var (hidden, latest) = (bound - blurred, run.Incumbent.BestSoFar);
            var settled = blurred - before <= hidden / 200;
            var known = Math.Max(best, (double)(latest.Bounds[level] - others));
            var gap = (double)(latest.Plan!.Costs[level] - others) - known;
            if (run.TimeLimit.HasPassed || gap < 1 || (settled && best + (hidden / 4) < known + (gap / 200)))
            {
                return;
            }

            spent = run.DeterministicSeconds is null ? run.TimeLimit.SecondsUsed / seconds : round * TradesPerBound / trades;
            blur = Math.Min(settled ? 0.7 * blur : blur, widest * Math.Pow(NarrowestBlur, spent * spent));
        }
    }
}
