using Kiln.Running;
using Kiln.Search.Construction;
using Kiln.Search.Timetables;

namespace Kiln.Search;

/// <summary>Looks among the plans that are as good as the best for the one that moves the least work from where it was.</summary>
internal static class StabilitySearch
{
    /// <summary>Its share of a run's budget.</summary>
    public const double Share = 0.25;

    /// <summary>A small plan is as steady as it will get after this much work, long before the budget is spent.</summary>
    private const long MostWorkPerOperation = 200_000;

    /// <summary>
    /// It searches twice. From the former plan it has to win back the objective with few moves, which suits a small change. From the best
    /// plan it has to move work back without losing the objective, which never fails to give something.
    /// </summary>
    public static void Improve(Run run, Schedule start)
    {
        var instance = run.Instance;
        var former = new FormerPlan(instance, start);
        var shop = new Shop(instance);
        var rng = new Rng(run.Options.Seed);
        var budget =
            new Budget(run with { Options = run.Options with { Iterations = (long?)(run.Options.Iterations * Share / (1 - Share)) } });
        var work = MostWorkPerOperation * instance.Operations.Length;
        foreach (var (fromFormer, end) in new[] { (true, 0.5), (false, 1) })
        {
            var best = run.Incumbent.Plan!;
            var spent = budget.Spent;
            if (former.Deviation(best) == 0 || spent >= end)
            {
                continue;
            }

            var search = new TimetableSearch(shop, SearchGoal.ForStability(instance, run.Incumbent.BestSoFar, former), rng);
            search.Build(fromFormer ? former.Batches : best.Batches, new Priorities(instance).Orders().First(), tolerance: 0);
            var round =
                new Round(search, budget, search.PlanCooling(work), work, instance.Operations.Length, () => Publish(run, former, search));
            round.Run(() => Math.Max((double)search.Work / work, (budget.Spent - spent) / (end - spent)), shared: null);
        }
    }

    private static void Publish(Run run, FormerPlan former, LocalSearch search)
    {
        if (search.TakeBest() is { } plan && !run.Incumbent.Offer(plan) && former.Deviation(plan) < former.Deviation(run.Incumbent.Plan!))
        {
            run.Incumbent.Prefer(plan);
        }
    }
}
