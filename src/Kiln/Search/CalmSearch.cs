using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.Construction;
using Kiln.Search.Timetables;

namespace Kiln.Search;

/// <summary>
/// Ranks plans by the objective's first levels, then by how many steps have left their place in a former plan, and only then by the other
/// levels. It keeps its best plan itself, since the run's incumbent would prefer one that moves more.
/// </summary>
/// <param name="instance">The problem.</param>
/// <param name="start">The former plan.</param>
/// <param name="leadingLevels">How many levels outrank the moved steps.</param>
internal sealed class CalmSearch(Instance instance, Schedule start, int leadingLevels)
{
    /// <summary>The work of a first round for each operation. Rounds then grow by <see cref="Growth"/>.</summary>
    private const long FirstWorkPerOperation = 1_000;

    private const double Growth = 1.2;

    /// <summary>A round from the fresh plan has most steps to move back, and so gets this many times the work.</summary>
    private const int WorkFromFresh = 4;

    /// <summary>
    /// A small plan is as calm as it will get long before the budget is spent. So each operation gets at most this much work, and this
    /// much more for every other one that might have to make way for it.
    /// </summary>
    private const long MostWorkPerOperation = 100_000, MostWorkPerPair = 2_000;

    /// <summary>Few steps are free to move for a later level, so that gets this much work for each operation.</summary>
    private const long WorkPerOperationOfLaterLevel = 30_000;

    private readonly FormerPlan former = new(instance, start) { CountsMovesOnly = true };
    private readonly Lock gate = new();
    private volatile Ranked? best;

    /// <summary>Null until a valid plan has been offered or found.</summary>
    public Plan? Best => best?.Plan;

    /// <summary>Keeps a valid plan if it is the best so far.</summary>
    public void Offer(Plan plan)
    {
        Int128[] rank = [.. plan.Costs[..leadingLevels], former.Deviation(plan), .. plan.Costs[leadingLevels..]];
        lock (gate)
        {
            if (best is null || rank.AsSpan().SequenceCompareTo(best.Rank) < 0)
            {
                best = new Ranked(plan, rank);
            }
        }
    }

    /// <summary>
    /// Searches for the leading levels and the fewest moves. A search seldom finds its way from one remedy to a quite different one, so it
    /// begins anew many times: from the former plan, from the fresh one and from the best, in turn.
    /// </summary>
    /// <param name="run">Gives the threads and the budget.</param>
    /// <param name="fresh">A plan that is good at the leading levels, however much it moves. It may have other lots.</param>
    /// <param name="isGoodEnough">Whether nothing better is known at the leading levels. Such a plan without moves ends the search.</param>
    public void MoveLeast(Run run, Schedule fresh, Func<Plan, bool> isGoodEnough)
    {
        var operations = instance.Operations.Length;
        var mostWork = operations * (MostWorkPerOperation + (MostWorkPerPair * operations));
        var order = new Priorities(instance).Orders().First();
        var freshBatches = new FormerPlan(instance, fresh).Batches;
        bool IsDone() => best is { } known && known.Rank[leadingLevels] == 0 && isGoodEnough(known.Plan);

        Workers.Work(run.Options.Threads, thread =>
        {
            var shop = new Shop(instance);
            var rng = new Rng(((long)run.Options.Seed << 16) + thread);
            var budget = new Budget(run);
            var worked = 0L;
            for (var work = (double)FirstWorkPerOperation * operations; worked < mostWork && !MustStop(); work *= Growth)
            {
                SearchFrom(former.Batches, work);
                SearchFrom(freshBatches, WorkFromFresh * work);
                SearchFrom(Best?.Batches ?? [], work);
            }

            // The former plan is tried even if there is no time left, since it often needs no search.
            bool MustStop() => IsDone() || (budget.Spent >= 1 && worked > 0);

            void SearchFrom(IEnumerable<PlannedBatch> batches, double work)
            {
                if (!MustStop())
                {
                    var search = new TimetableSearch(shop, SearchGoal.ForCalm(instance, Standing(run), former, leadingLevels), rng);
                    search.Build(batches, order, tolerance: 0);
                    Cool(search, budget, work, end: 1, IsDone);
                    worked += 1 + search.Work;
                }
            }
        });
    }

    /// <summary>Improves the later levels in turn, as far as that moves no further step. There must be a plan.</summary>
    public void ImproveLaterLevels(Run run)
    {
        var shop = new Shop(instance);
        var rng = new Rng(run.Options.Seed);
        var budget = new Budget(run);
        for (var level = leadingLevels; level < instance.Levels.Length && budget.Spent < 1; level++)
        {
            var goal = SearchGoal.ForLevelAfterCalm(instance, Standing(run), former, leadingLevels, level);
            var search = new TimetableSearch(shop, goal, rng);
            search.Load(Best!.Batches);
            var end = budget.Spent + ((1 - budget.Spent) / (instance.Levels.Length - level));
            Cool(search, budget, WorkPerOperationOfLaterLevel * instance.Operations.Length, end, isDone: () => false);
        }
    }

    private BestSoFar Standing(Run run) => run.Incumbent.BestSoFar with { Plan = Best };

    /// <summary>One cooling, paced by its work or by the budget, whichever runs out first.</summary>
    private void Cool(TimetableSearch search, Budget budget, double work, double end, Func<bool> isDone)
    {
        var spent = budget.Spent;
        var workBefore = search.Work;
        Publish();
        new Round(search, budget, search.PlanCooling(work), work, instance.Operations.Length, Publish).Run(Progress, shared: null);

        double Progress() => isDone() || budget.Spent >= end ? 1
            : Math.Max((search.Work - workBefore) / work, (budget.Spent - spent) / (end - spent));

        void Publish()
        {
            if (search.TakeBest() is { } plan)
            {
                Offer(plan);
            }
        }
    }

    private sealed record Ranked(Plan Plan, Int128[] Rank);
}
