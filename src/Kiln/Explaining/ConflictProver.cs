using Kiln.Instances;
using Kiln.Solving;

namespace Kiln.Explaining;

/// <summary>
/// While a problem of any size has no plan, looks for a few jobs that have none by themselves: one that the search cannot fit, and its
/// closest rivals. Without the <see cref="FragileRules"/> such an excerpt is a relaxation, so its proof holds for the whole problem.
/// </summary>
internal sealed class ConflictProver : Prover
{
    private const int MostTrials = 60;

    private static readonly int[] Sizes = [3, 6, 12, 24];

    public override double Share => 0.3;

    public override bool Suits(Instance instance) => instance.Has(Rules.Deadlines | Rules.Available | Rules.Staffed | Rules.Pins);

    public override void Prove(Run run)
    {
        if (run.Incumbent.Plan is not null)
        {
            return;
        }

        var instance = run.Instance;
        var relaxed = Excerpt.Whole(instance).Without(FragileRules.Of(instance));
        var (judge, rivals, tried) = (new ExcerptJudge(run.Deadline, MostTrials), new Rivals(instance), new HashSet<int>());
        while (run.Incumbent is { Plan: null, Nearest: { } nearest } && !judge.IsSpent)
        {
            // The search goes on meanwhile, so its nearest plan points ever better at the conflict.
            if (NearMissFaults.JobsAtFault(instance, nearest).Where(job => !tried.Contains(job)).OrderBy(rivals.Slack).Take(2).ToArray()
                is not { Length: > 0 } suspects)
            {
                return;
            }

            tried.UnionWith(suspects);
            var excerpts =
                from closest in suspects.Select(rivals.Of)
                from jobs in Sizes.Select(size => closest[..Math.Min(size, closest.Length)]).DistinctBy(jobs => jobs.Length)
                select relaxed with { Jobs = jobs };
            if (excerpts.TakeWhile(_ => run.Incumbent.Plan is null).FirstOrDefault(judge.RulesOut) is { } conflict)
            {
                ConflictShrinker.Report(run, conflict);
                return;
            }
        }
    }
}
