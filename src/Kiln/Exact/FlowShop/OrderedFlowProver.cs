using Kiln.Explaining.Conflicts;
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

    private const Rules KnownRules = Rules.Routes | Rules.Releases | Rules.Deadlines | Rules.Families | Rules.Available | Rules.Staffed
        | Rules.MinWait | Rules.MaxWait | Rules.MaxDuration | Rules.Dimensions | Rules.SameBatches | Rules.SameOrder;

    /// <summary>Without setups, their two terms are 0.</summary>
    private static readonly Term[] KnownTerms =
    [
        Term.Makespan, Term.TotalCompletion, Term.TotalTardiness, Term.SquaredTardiness, Term.MaxTardiness, Term.MaxLateness,
        Term.TardyJobs, Term.BatchCount, Term.BusyTime, Term.SetupTime, Term.SetupCost,
    ];

    public override double Share => 0.7;

    public override bool Suits(Instance instance) =>
        instance.Has(Rules.SameOrder) && instance.HasOnly(KnownRules) && instance.Levels.All(level => level.WeighsOnly(KnownTerms))
            && instance.Jobs.Length <= MostJobs && (long)instance.Jobs[0].Steps << instance.Jobs.Length <= MostTableEntries
            && Scopes.FlowShop(instance) is null;

    public override void Prove(Run run)
    {
        var (instance, jobs) = (run.Instance, run.Instance.Jobs.Length);
        var dated = (instance.Weighs(Term.MaxLateness) || instance.Weighs(Term.MaxTardiness)) && instance.Jobs.Any(job => job.HasDue);
        if (FlowLoads.List(instance, MostLoads) is not { } loads)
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
        if ((!dated || lateness is not null) && new LoadSequenceSearch(run, loads, finish, lateness).Exhaust()
            && run.Incumbent.Plan is null)
        {
            ConflictShrinker.Report(run, Excerpt.Whole(instance));
        }
    }
}
