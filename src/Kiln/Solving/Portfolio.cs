using Kiln.Bounds;
using Kiln.Exact.Constraints;
using Kiln.Running;
using Kiln.Search;

namespace Kiln.Solving;

/// <summary>The default method: every thread searches, and the last first runs the provers that suit the problem.</summary>
internal sealed class Portfolio : Method
{
    /// <summary>A proof goes faster from a good plan, and an easy problem is settled before any native solver is loaded.</summary>
    private const double SecondsBeforeProof = 0.1;

    public override string Name => "auto";

    public override string Summary => "Local search on every core, beside the bounds and exact models that suit the problem.";

    public override bool UsesStart => true;

    public override bool RaisesQuickBounds => true;

    public override void Solve(Run run)
    {
        var sharedState = new SharedSearchState();
        Workers.Work(run.Options.Threads, index =>
        {
            var searcher = new Searcher(run, sharedState, index);
            if (index == run.Options.Threads - 1)
            {
                StartAndProve(run, searcher);
            }
            else
            {
                searcher.Start();
            }

            searcher.SearchUntil(1);
        });
    }

    private static void StartAndProve(Run run, Searcher searcher)
    {
        LowerBounds.Raise(run);
        var alone = run.Options.Threads == 1;
        var provers = Provers.All.Where(prover => prover.Suits(run.Instance)).ToLookup(prover => prover.GoesFirst);
        if (alone)
        {
            searcher.Start();
        }

        // A single thread must keep half of its time for the search.
        var proving = alone ? run.ForShare(0.5) : run;
        Prove(proving, provers[true]);
        if (!alone && !run.TimeLimit.HasPassed)
        {
            searcher.Start();
        }

        if (provers[false].Any())
        {
            var share = run.Options.Iterations is null ? Math.Min(0.1, SecondsBeforeProof / run.TimeLimit.SecondsLeft) : 0.1;
            searcher.SearchUntil(searcher.Spent + ((1 - searcher.Spent) * share));
            var hadPlan = run.Incumbent.Plan is not null;
            Prove(proving, provers[false]);
            if (!hadPlan && searcher.SeekValidPlan(1))
            {
                // Some provers take their measure from a plan, and could do nothing without one.
                Prove(proving, provers[false].Where(prover => prover is not ConstraintProver));
            }
        }
    }

    /// <summary>Runs provers in turn. One whose native solver does not load costs only its proof.</summary>
    private static void Prove(Run run, IEnumerable<Prover> provers)
    {
        foreach (var prover in provers.TakeWhile(_ => !run.TimeLimit.HasPassed))
        {
            try
            {
                prover.Prove(run.ForShare(prover.Share));
            }
            catch (Exception fault) when (NativeSolvers.AreMissing(fault))
            {
                run.Log.Note($"{NativeSolvers.Missing}, so Kiln could prove less about this plan.");
            }
        }
    }
}
