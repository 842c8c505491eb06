using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Explaining.Conflicts;

/// <summary>
/// While a problem of any size has no plan, looks for a few jobs that have none by themselves: one that the search cannot fit or
/// that has little slack, and its closest competitors. Without the <see cref="NonMonotoneRules"/> such a subproblem is a
/// relaxation, so its proof holds for the whole problem.
/// </summary>
internal sealed class ConflictProver : Prover
{
    /// <summary>Enough for about fifteen suspects at every size.</summary>
    private const int MostTrials = 60;

    /// <summary>
    /// The numbers of jobs to try around a suspect. Doubling finds small conflicts cheaply, and stops while proofs are quick.
    /// </summary>
    private static readonly int[] Sizes = [3, 6, 12, 24];

    public override double Share => 0.3;

    public override Validity Validity { get; } = NonMonotoneRules.Validity;

    public override void Prove(Run run)
    {
        if (run.Incumbent.Plan is not null)
        {
            return;
        }

        var instance = run.Instance;
        var relaxed = Subproblem.Whole(instance).Without(NonMonotoneRules.Of(instance));
        var oracle = new InfeasibilityOracle(run.TimeLimit, MostTrials);
        var competitors = new CompetingJobs(instance);
        var tried = new HashSet<int>();
        while (run.Incumbent.Plan is null && !oracle.IsSpent && tried.Count < instance.Jobs.Length)
        {
            // The search goes on meanwhile, so its nearest miss points ever better at the conflict. At first it may have none.
            var atFault = run.Incumbent.Nearest is { } nearest ? NearMissFaults.JobsAtFault(instance, nearest) : [];
            int[] suspects = [.. Tightest(atFault).Union(Tightest(Enumerable.Range(0, instance.Jobs.Length)))];
            tried.UnionWith(suspects);
            var subproblems =
                from closest in suspects.Select(competitors.Of)
                from jobs in Sizes.Select(size => closest[..Math.Min(size, closest.Length)]).DistinctBy(jobs => jobs.Length)
                select relaxed.Around(jobs);
            if (subproblems.TakeWhile(_ => run.Incumbent.Plan is null).FirstOrDefault(oracle.RulesOut) is { } conflict)
            {
                run.Incumbent.ProveInfeasible(ConflictShrinker.Explain(run, conflict));
                return;
            }
        }

        IEnumerable<int> Tightest(IEnumerable<int> jobs) => jobs.Except(tried).OrderBy(competitors.Slack).Take(1);
    }

    protected override bool AppliesTo(Instance instance) =>
        instance.Has(Rules.Deadlines | Rules.Available | Rules.Staffed | Rules.Pins | Rules.MaxWait)
        || instance.Has(Rules.Links | Rules.JobNeeds | Rules.MachineNeeds);
}
