using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Exact.FlowShop;

/// <summary>
/// Solves small lines exactly: each step has a machine of its own, and loads stay together and in order, so a plan is one sequence of
/// loads.
/// </summary>
internal sealed class OrderedFlowProver : Prover
{
    private const int MostJobs = 20;
    private const int MostLoads = 20_000;
    private const long MostTableEntries = 6_000_000;
    private const double TableStepsPerSecond = 1.5e8;

    public override double Share => 0.7;

    public override Validity Validity { get; } = Validity.Version1.Except(Rules.Setups | Rules.Pins).Except(Term.SquaredEarliness);

    public override void Prove(Run run)
    {
        var (instance, jobs) = (run.Instance, run.Instance.Jobs.Length);
        var dated = (instance.Weighs(Term.MaxLateness) || instance.Weighs(Term.MaxTardiness)) && instance.Jobs.Any(job => job.HasDue);
        if (FlowBatches.List(instance, MostLoads) is not { } loads)
        {
            return;
        }

        var tableSteps = loads.All.Sum(load => (double)load.Durations.Length * (1 << (jobs - load.Members.Length))) * (dated ? 2 : 1);
        if (tableSteps > TableStepsPerSecond * (run.DeterministicSeconds ?? run.TimeLimit.SecondsLeft)
            || RemainingTimes.Tabulate(loads, jobs, _ => 0, run.TimeLimit) is not { } finish)
        {
            return;
        }

        var lateness = dated ? RemainingTimes.Tabulate(loads, jobs, load => load.Due, run.TimeLimit) : null;
        if ((!dated || lateness is not null) && new BatchSequenceSearch(run, loads, finish, lateness).Exhaust()
            && run.Incumbent.Plan is null)
        {
            run.ProveInfeasible();
        }
    }

    protected override bool AppliesTo(Instance instance) =>
        instance.Has(Rules.SameOrder)
            && instance.Jobs.Length <= MostJobs && (long)instance.Jobs[0].Steps << instance.Jobs.Length <= MostTableEntries
            && Scopes.FlowShop(instance) is null;
}
