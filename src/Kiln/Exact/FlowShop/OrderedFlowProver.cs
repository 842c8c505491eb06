using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Exact.FlowShop;

/// <summary>
/// Solves small lines exactly: each step has a machine of its own, and batches stay together and in order, so a plan is one sequence of
/// batches.
/// </summary>
internal sealed class OrderedFlowProver : Prover
{
    /// <summary>The tables of remaining times have an entry for every set of jobs.</summary>
    private const int MostJobs = 20;

    /// <summary>Every node of the search tries each possible batch.</summary>
    private const int MostBatches = 20_000;

    /// <summary>48 MB for each table.</summary>
    private const long MostTableEntries = 6_000_000;

    /// <summary>About what one core gets through. Tables that could not be finished in time are not begun.</summary>
    private const double TableStepsPerSecond = 1.5e8;

    public override double Share => 0.7;

    public override Validity Validity { get; } = Validity.Version1.Except(Rules.Setups | Rules.Pins).Except(Term.SquaredEarliness);

    public override void Prove(Run run)
    {
        var instance = run.Instance;
        var jobs = run.Instance.Jobs.Length;
        var dated = (instance.Weighs(Term.MaxLateness) || instance.Weighs(Term.MaxTardiness)) && instance.Jobs.Any(job => job.HasDue);
        if (FlowBatches.List(instance, MostBatches) is not { } batches)
        {
            return;
        }

        var tableSteps = batches.All.Sum(batch => (double)batch.Durations.Length * (1 << (jobs - batch.Members.Length))) * (dated ? 2 : 1);
        if (tableSteps > TableStepsPerSecond * (run.DeterministicSeconds ?? run.TimeLimit.SecondsLeft)
            || RemainingTimes.Tabulate(batches, jobs, _ => 0, run.TimeLimit) is not { } finish)
        {
            return;
        }

        var lateness = dated ? RemainingTimes.Tabulate(batches, jobs, batch => batch.Due, run.TimeLimit) : null;
        if (dated && lateness is null)
        {
            return;
        }

        var exhausted = new BatchSequenceSearch(run, batches, finish, lateness).Exhaust();
        if (exhausted && run.Incumbent.Plan is null)
        {
            run.ProveInfeasible();
        }
    }

    protected override bool AppliesTo(Instance instance) =>
        instance.Has(Rules.SameOrder)
            && instance.Jobs.Length <= MostJobs && (long)instance.Jobs[0].Steps << instance.Jobs.Length <= MostTableEntries
            && Scopes.FlowShop(instance) is null;
}
