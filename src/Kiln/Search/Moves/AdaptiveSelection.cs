using Kiln.Running;
using Kiln.Search.Timing;

namespace Kiln.Search.Moves;

/// <summary>
/// Draws moves, each aimed either anywhere or at the critical path, and learns how often to draw which: effort goes to those that
/// have lately changed the energy most for their work, up or down, and a share is spread evenly so that none is forgotten.
/// </summary>
internal sealed class AdaptiveSelection
{
    private const int Lots = 2048;
    private const double EvenShare = 0.6;
    private const double Memory = 0.9;
    private const double WorkPerDraw = 3;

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
        (this.evaluator, this.rng) = (evaluator, rng);
        critical = new CriticalPath(evaluator, sampler, rng);
        arms = [.. Neighbourhoods.For(evaluator, sampler, rng).SelectMany(move => new Arm[] { new(move, aimed: false), new(move, aimed: true) })];
        refitsWaits = evaluator.Costs is { PricesEarliness: true, Former: null };
        drawn = arms[0];
        Learn();
    }

    /// <summary>Edits the layout by one move. False if there is nothing to price.</summary>
    public bool Propose()
    {
        drawn.Work += evaluator.Work - workBefore + WorkPerDraw;
        (drawn, workBefore) = (lots[rng.Below(Lots)], evaluator.Work);
        drawn.Draws++;
        if (!drawn.Move.Propose(drawn.Aimed ? critical.Draw() : rng.Below(evaluator.Solution.Operations.Length)))
        {
            return false;
        }

        if (refitsWaits && drawn.Move is not ShiftStart && !rng.OneIn(4))
        {
            ShiftStart.Refit(evaluator.Solution);
        }

        return true;
    }

    /// <summary>Credits the last move for being accepted.</summary>
    public void Reward(double amount) => drawn.Reward += amount;

    public void Learn()
    {
        var total = 0.0;
        foreach (var arm in arms)
        {
            total += arm.Reward / arm.Work;
        }

        var sum = 0.0;
        foreach (var arm in arms)
        {
            var effort = (EvenShare / arms.Length) + (total > 0 ? (1 - EvenShare) * arm.Reward / arm.Work / total : 0);
            sum += arm.Share = effort * arm.Draws / arm.Work;
        }

        var (lot, reached) = (0, 0.0);
        foreach (var arm in arms)
        {
            // Every arm keeps at least one lot.
            reached += 1 + (arm.Share / sum * (Lots - arms.Length));
            for (; lot < Lots && (lot + 0.5 < reached || arm == arms[^1]); lot++)
            {
                lots[lot] = arm;
            }

            (arm.Reward, arm.Work, arm.Draws) = (arm.Reward * Memory, (arm.Work * Memory) + WorkPerDraw, (arm.Draws * Memory) + 1);
        }
    }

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
