using Kiln.Explaining.Conflicts;
using Kiln.Instances;
using Kiln.Solving;

namespace Kiln.Exact.FlowShop;

/// <summary>
/// Solves small lines exactly: each step has a machine of its own, and loads stay together and in order, so a plan is one sequence of
/// loads. It keeps every rule but setups and pins, and every term but earliness.
/// </summary>
internal sealed class OrderedFlowProver : Prover
{
    private const int MostJobs = 20;
    private const int MostLoads = 20_000;
    private const long MostTableEntries = 6_000_000;
    private const double TableStepsPerSecond = 1.5e8;

    public override double Share => 0.7;

    public override bool Suits(Instance instance) =>
        instance.Has(Rules.SameOrder) && !instance.Has(Rules.Setups | Rules.Pins) && !instance.Weighs(Term.SquaredEarliness)
            && instance.Jobs.Length <= MostJobs && (long)instance.Jobs[0].Steps << instance.Jobs.Length <= MostTableEntries
            && instance.Operations.All(step => step.Machines is [var only] && instance.Operations[step.Step].Machines[0] == only)
            && instance.Operations.DistinctBy(step => step.Machines[0]).Count() == instance.Jobs[0].Steps;

    public override void Prove(Run run)
    {
        var (instance, jobs) = (run.Instance, run.Instance.Jobs.Length);
        var dated = (instance.Weighs(Term.MaxLateness) || instance.Weighs(Term.MaxTardiness)) && instance.Jobs.Any(job => job.HasDue);
        if (FlowLoads.List(instance, MostLoads) is not { } loads)
        {
            return;
        }

        var tableSteps = loads.All.Sum(load => (double)load.Durations.Length * (1 << (jobs - load.Members.Length))) * (dated ? 2 : 1);
        if (tableSteps > TableStepsPerSecond * (run.DeterministicSeconds ?? run.Deadline.SecondsLeft)
            || RemainingTimes.Tabulate(loads, jobs, _ => 0, run.Deadline) is not { } finish)
        {
            return;
        }

        var lateness = dated ? RemainingTimes.Tabulate(loads, jobs, load => load.Due, run.Deadline) : null;
        if ((!dated || lateness is not null) && new LoadSequenceSearch(run, loads, finish, lateness).Exhaust()
            && run.Incumbent.Plan is null)
        {
            ConflictShrinker.Report(run, Excerpt.Whole(instance));
        }
    }
}
