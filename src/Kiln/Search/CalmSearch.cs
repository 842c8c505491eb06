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
    private const long FirstWorkPerOperation = 5_000;

    private const double Growth = 1.3;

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
    /// Searches for the leading levels and the fewest moves. Whatever first mends a level is kept, however much it moves, and a search
    /// seldom finds its way from there to a quite different remedy. So it starts from the former plan many times over, and in between
    /// moves work back in the best plan.
    /// </summary>
    /// <param name="run">Gives the threads and the budget.</param>
    /// <param name="isGoodEnough">Whether nothing better is known at the leading levels. Such a plan without moves ends the search.</param>
    public void MoveLeast(Run run, Func<Plan, bool> isGoodEnough)
    {
        var operations = instance.Operations.Length;
        var mostWork = operations * (MostWorkPerOperation + (MostWorkPerPair * operations));
        var order = new Priorities(instance).Orders().First();
        bool IsDone() => best is { } known && known.Rank[leadingLevels] == 0 && isGoodEnough(known.Plan);

        Workers.Work(run.Options.Threads, thread =>
        {
            var shop = new Shop(instance);
            var rng = new Rng(((long)run.Options.Seed << 16) + thread);
            var budget = new Budget(run);
            var work = (double)FirstWorkPerOperation * operations;
            var worked = 0L;
            for (var round = 0; worked < mostWork && budget.Spent < 1 && !IsDone(); round++)
            {
                var search = new TimetableSearch(shop, SearchGoal.ForCalm(instance, Standing(run), former, leadingLevels), rng);
                search.Build(round % 2 == 1 && Best is { } plan ? plan.Batches : former.Batches, order, tolerance: 0);
                Cool(search, budget, work, end: 1, IsDone);
                worked += search.Work;
                work *= Growth;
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
        Publish();
        new Round(search, budget, search.PlanCooling(work), work, instance.Operations.Length, Publish).Run(Progress, shared: null);

        double Progress() => isDone() || budget.Spent >= end ? 1 : Math.Max(search.Work / work, (budget.Spent - spent) / (end - spent));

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
