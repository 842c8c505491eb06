using Kiln.Exact;
using Kiln.Search;

namespace Kiln.Solving;

/// <summary>The default method: every thread searches, and the last also tries for a proof where one is within reach.</summary>
internal sealed class Portfolio : Method
{
    /// <summary>A proof goes faster from a good plan, and an easy problem is settled before any native solver is loaded.</summary>
    private const double SecondsBeforeProof = 0.1;

    public override string Name => "auto";

    public override string Summary => "Local search on every core, beside the bounds and exact models that suit the problem.";

    public override bool UsesStart => true;

    public override void Solve(Run run)
    {
        var relay = new Relay();
        Crew.Work(run.Options.Threads, index => Work(run, new Searcher(run, relay, index), index));
    }

    private static void Work(Run run, Searcher searcher, int index)
    {
        searcher.Start();
        if (index == run.Options.Threads - 1 && ConstraintModel.Suits(run.Instance))
        {
            searcher.SearchUntil(run.Options.Iterations is null ? Math.Min(0.1, SecondsBeforeProof / run.Deadline.SecondsLeft) : 0.1);
            if (!run.Deadline.HasPassed)
            {
                ConstraintModel.Solve(run.ForShare(run.Options.Threads > 1 ? 0.9 : 0.5), workers: 1, run.DeterministicSeconds);
            }
        }

        searcher.SearchUntil(1);
    }
}
