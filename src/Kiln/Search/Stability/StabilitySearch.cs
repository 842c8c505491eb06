using Kiln.Running;
using Kiln.Search.Construction;
using Kiln.Search.State;

namespace Kiln.Search.Stability;

/// <summary>Looks among the plans that are as good as the best for the one that moves the least work from where it was.</summary>
internal static class StabilitySearch
{
    /// <summary>Its share of a run's budget.</summary>
    public const double Share = 0.25;

    private const long MostWorkPerOperation = 50_000;

    /// <summary>Anneals from the former plan as it was, from that plan with its gaps closed, and from the best so far.</summary>
    public static void Improve(Run run, Schedule start)
    {
        var (instance, rng) = (run.Instance, new Rng(run.Options.Seed));
        var (former, budget) = (new FormerPlan(instance, start), new Budget(run));
        var work = MostWorkPerOperation * instance.Operations.Length;
        var (completed, closer) = (StartingPlan.Complete(instance, start, rng), new Annealer(instance, CostEvaluator.ForLevel(instance, 0), rng));
        var closed = completed is not null && closer.Load(completed) ? closer.Current() : null;
        foreach (var (from, end) in new[] { (completed, 0.25), (closed, 0.5), (null, 1) })
        {
            var (best, spent) = (run.Incumbent.Plan!, budget.Spent);
            var annealer = new Annealer(instance, CostEvaluator.ForStability(instance, run.Incumbent.BestSoFar, former), rng);
            if (former.Deviation(best) == 0 || spent >= end || !annealer.Load(from ?? best.Batches))
            {
                continue;
            }

            var cooling = Cooling.ForDeviation(instance.Operations.Length, work);
            var round = new Round(annealer, budget, cooling, work, Publish);
            round.Run(() => Math.Max((double)annealer.Work / work, (budget.Spent - spent) / (end - spent)), shared: null);

            void Publish()
            {
                if (annealer.TakeBest() is { } plan && !run.Incumbent.Offer(plan)
                    && former.Deviation(plan) < former.Deviation(run.Incumbent.Plan!))
                {
                    run.Incumbent.Prefer(plan);
                }
            }
        }
    }
}
