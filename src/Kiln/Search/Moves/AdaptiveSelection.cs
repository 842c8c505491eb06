using Kiln.Running;
using Kiln.Search.Timing;

namespace Kiln.Search.Moves;

/// <summary>
/// Draws moves, each aimed either anywhere or at the critical path, and learns how often to draw which: effort goes to those that
/// have lately changed the energy most for their work, up or down, and a share is spread evenly so that none is forgotten.
/// </summary>
internal sealed class AdaptiveSelection
{
    /// <summary>A move is drawn by one look-up in a table of this size, which is many times the number of arms.</summary>
    private const int Lots = 2048;

    /// <summary>Most of the effort is spread evenly, since rewards are noisy and a move that is idle now may be needed later.</summary>
    private const double EvenShare = 0.6;

    /// <summary>What an arm keeps of its record at each <see cref="Learn"/>, so that about the last ten walks count.</summary>
    private const double Memory = 0.9;

    /// <summary>Drawing a move takes time even if nothing is priced. Without this charge a move that always fails would be free.</summary>
    private const double WorkPerDraw = 3;

    /// <summary>One move in so many keeps its batches' waits as they are, since refitting them is only a guess.</summary>
    private const int UnfittedOneIn = 4;

    private readonly Evaluator evaluator;
    private readonly Rng rng;
    private readonly CriticalPath critical;
    private readonly Arm[] arms;
    private readonly Arm[] lots = new Arm[Lots];
    private readonly bool refitsWaits;
    private Arm drawn;
    private long workBefore;

    public AdaptiveSelection(Evaluator evaluator, CandidateSampler sampler, Rng rng)
    {
        this.evaluator = evaluator;
        this.rng = rng;
        critical = new CriticalPath(evaluator, sampler, rng);
        arms = [.. Neighbourhoods.For(evaluator, sampler, rng)
            .SelectMany(move => new Arm[] { new(move, aimed: false), new(move, aimed: true) })];
        refitsWaits = evaluator.Costs.PricesEarliness;
        drawn = arms[0];
        Learn();
    }

    /// <summary>Edits the solution by one move. False if there is nothing to price.</summary>
    public bool Propose()
    {
        // The previous move has been priced since it was drawn, so only now is its work known.
        drawn.Work += evaluator.Work - workBefore + WorkPerDraw;
        drawn = lots[rng.Below(Lots)];
        workBefore = evaluator.Work;
        drawn.Draws++;
        var operation = drawn.Aimed ? critical.Draw() : rng.Below(evaluator.Solution.Operations.Length);
        if (!drawn.Move.Propose(operation))
        {
            return false;
        }

        if (refitsWaits && drawn.Move is not ShiftStart && !rng.OneIn(UnfittedOneIn))
        {
            ShiftStart.Refit(evaluator.Solution);
        }

        return true;
    }

    /// <summary>Credits the last move for being accepted.</summary>
    public void Reward(double amount) => drawn.Reward += amount;

    /// <summary>Deals the lots out anew by the arms' records, and lets those records fade.</summary>
    public void Learn()
    {
        var totalYield = 0.0;
        foreach (var arm in arms)
        {
            totalYield += arm.Reward / arm.Work;
        }

        var totalShare = 0.0;
        foreach (var arm in arms)
        {
            var earned = totalYield > 0 ? (1 - EvenShare) * arm.Reward / arm.Work / totalYield : 0;
            var effort = (EvenShare / arms.Length) + earned;

            // For the same effort, a cheap move is drawn more often than a dear one.
            arm.Share = effort * arm.Draws / arm.Work;
            totalShare += arm.Share;
        }

        DealLots(totalShare);
        foreach (var arm in arms)
        {
            // One draw is added to each record, so that no arm's work fades to 0.
            arm.Reward *= Memory;
            arm.Work = (arm.Work * Memory) + WorkPerDraw;
            arm.Draws = (arm.Draws * Memory) + 1;
        }
    }

    private void DealLots(double totalShare)
    {
        var lot = 0;
        var reached = 0.0;
        foreach (var arm in arms)
        {
            // Every arm keeps at least one lot, and the last takes any that rounding has left.
            reached += 1 + (arm.Share / totalShare * (Lots - arms.Length));
            while (lot < Lots && (lot + 0.5 < reached || arm == arms[^1]))
            {
                lots[lot++] = arm;
            }
        }
    }

    /// <summary>A move with one way of aiming it, and its record: an arm in the sense of a multi-armed bandit.</summary>
    private sealed class Arm(Move move, bool aimed)
    {
        public Move Move => move;

        public bool Aimed => aimed;

        public double Reward { get; set; }

        public double Work { get; set; } = WorkPerDraw;

        public double Draws { get; set; } = 1;

        public double Share { get; set; }
    }
}
