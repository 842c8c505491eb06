using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.Construction;
using Kiln.Search.Projects;
using Kiln.Search.Tabu;

namespace Kiln.Search;

/// <summary>What a thread is searching for, and how.</summary>
/// <param name="Level">A level of the objective; null for any valid plan.</param>
/// <param name="Kind">The local search.</param>
internal readonly record struct Phase(int? Level, SearchKind Kind);

/// <summary>
/// One thread of the local search. It first looks for a valid plan if it has to, and then works on the objective's levels in turn. Each
/// phase gets ever longer rounds from the run's best plan, so that an easy problem is done at once and a hard one still gives most of its
/// time to one slow cooling.
/// </summary>
internal sealed class Searcher
{
    /// <summary>Each round is so many times as long as the one before, so all the earlier ones together cost a third of it.</summary>
    private const int Growth = 4;

    /// <summary>A round is the last, and takes all that is left, once the budget left is less than so many times its work.</summary>
    private const int LastRound = 30;

    /// <summary>
    /// The first round takes a few milliseconds: so much work for each operation up to a limit, and a little more beyond.
    /// </summary>
    private const long FirstRoundWorkPerOperation = 2_000, FirstRoundWorkLimit = 50_000, FurtherWorkPerOperation = 100;

    /// <summary>First plans are tried until they hold so many operations together, or have taken this share of the budget.</summary>
    private const int FirstPlanOperations = 200_000;

    /// <inheritdoc cref="FirstPlanOperations"/>
    private const double FirstPlanShare = 0.15;

    /// <summary>What a level gets of the budget left, if there are more to come.</summary>
    private const double LevelShare = 0.6;

    /// <summary>What the search for a sequence gets of a level's budget, on a line that allows other plans too.</summary>
    private const double LineShare = 0.3;

    /// <summary>A brief search removes the lateness that is easy to remove, and shows whether the shop is overloaded.</summary>
    private const double ShareBeforePunctuality = 0.04;

    /// <summary>
    /// The most of a level's budget that goes to its last late jobs. They usually cost more than all that is left to gain.
    /// </summary>
    private const double PunctualityShare = 0.75;

    /// <summary>The shares of a makespan's budget for a first search, and then for clearing the last shift of its plan.</summary>
    private const double ShareBeforeShortening = 0.1, ShorteningShare = 0.4;

    private readonly Run run;
    private readonly SharedSearchState sharedState;
    private readonly Instance instance;
    private readonly Rng rng;
    private readonly Budget budget;
    private readonly SearchKinds kinds;
    private (Phase Phase, LocalSearch Search)? latest;

    public Searcher(Run run, SharedSearchState sharedState, int index)
    {
        this.run = run;
        this.sharedState = sharedState;
        instance = run.Instance;
        rng = new Rng(((long)run.Options.Seed << 16) + index);
        budget = new Budget(run);
        kinds = new SearchKinds(instance, rng);
    }

    /// <inheritdoc cref="Budget.Spent"/>
    public double Spent => budget.Spent;

    private PlannedBatch[]? Best => run.Incumbent.Plan?.Batches ?? run.Incumbent.Nearest;

    private long FirstRoundWork => Math.Min(FirstRoundWorkLimit, FirstRoundWorkPerOperation * instance.Operations.Length)
        + (FurtherWorkPerOperation * instance.Operations.Length);

    /// <summary>Offers this thread's share of the first plans, for a small share of the budget.</summary>
    public void Start()
    {
        var mine = sharedState.TakeFirstPlan();
        var tried = 0L;
        foreach (var (number, build) in new FirstPlans(instance, kinds).Builders(run.Options.Start).Index())
        {
            if (number < mine)
            {
                continue;
            }

            if (build() is { } search)
            {
                Publish(search);
            }

            sharedState.FinishFirstPlan();
            tried += instance.Operations.Length;
            if (run.TimeLimit.HasPassed || (Best is not null && (tried > FirstPlanOperations || budget.Spent > FirstPlanShare)))
            {
                return;
            }

            mine = sharedState.TakeFirstPlan();
        }

        sharedState.FinishFirstPlan();
    }

    /// <summary>Searches until the run has a valid plan or this share of the budget is spent, and says whether it has.</summary>
    public bool SeekValidPlan(double share)
    {
        while (Best is null && sharedState.IsBuilding && !run.TimeLimit.HasPassed)
        {
            Thread.Sleep(1);
        }

        Pursue(new Phase(Level: null, kinds.ForValidity), share);
        return run.Incumbent.Plan is not null;
    }

    /// <summary>Searches until this share of the budget is spent.</summary>
    public void SearchUntil(double share)
    {
        if (!SeekValidPlan(share))
        {
            return;
        }

        for (var level = 0; level < instance.Levels.Length; level++)
        {
            var end = level == instance.Levels.Length - 1 ? share : Towards(share, LevelShare);
            if (kinds.StartsAsLine)
            {
                Pursue(new Phase(level, SearchKind.Line), Towards(end, LineShare));
            }

            if (level == 0 && share == 1 && kinds.ForCost == SearchKind.Timetable && Punctuality.Suits(instance))
            {
                Pursue(new Phase(level, kinds.ForCost), Towards(end, ShareBeforePunctuality));
                new Punctuality(run, budget, kinds, rng).Seek(Towards(end, PunctualityShare));
            }

            if (share == 1 && kinds.ForCost == SearchKind.Timetable && Punctuality.SuitsMakespan(instance, level))
            {
                Pursue(new Phase(level, kinds.ForCost), Towards(end, ShareBeforeShortening));
                new Punctuality(run, budget, kinds, rng).Shorten(level, Towards(end, ShorteningShare));
            }

            if (TabuSearch.Suits(instance))
            {
                new TabuSearch(run, budget, rng).SearchUntil(end);
            }

            if (level == 0 && Project.Suits(instance))
            {
                new ProjectSearch(run, budget, rng).SearchUntil(end);
            }

            Pursue(new Phase(level, kinds.ForCost), end);
        }
    }

    /// <summary>The share of the budget that is spent after this part of the way from here to an end.</summary>
    private double Towards(double end, double part) => budget.Spent + (part * (end - budget.Spent));

    private void Pursue(Phase phase, double end)
    {
        if (IsOver(phase, end))
        {
            return;
        }

        var search = SearchFor(phase);
        var spentBefore = budget.Spent;
        var workBefore = search.Work;
        for (var work = FirstRoundWork; !IsOver(phase, end); work = Math.Min(Growth * work, long.MaxValue / (2 * Growth)))
        {
            if (!search.Load(Best ?? []))
            {
                // The timetable takes any batches, so the search never stops for want of a plan to start from.
                Pursue(phase with { Kind = SearchKind.Timetable }, end);
                return;
            }

            var workLeft = (search.Work - workBefore) * (end - budget.Spent) / (budget.Spent - spentBefore);
            var isLast = work > FirstRoundWork && (workLeft < (double)LastRound * work || sharedState.IsUnderWay(phase, budget.Spent, end));
            RunRound(phase, search, isLast && double.IsFinite(workLeft) ? workLeft : work, end, isLast);
        }
    }

    private bool IsOver(Phase phase, double end) =>
        budget.Spent >= end || (phase.Level is { } level ? run.Incumbent.BestSoFar.OpenLevel > level : run.Incumbent.Plan is not null);

    /// <summary>A phase that is taken up again keeps its search, with what that has learnt.</summary>
    private LocalSearch SearchFor(Phase phase)
    {
        if (latest?.Phase != phase)
        {
            var goal = phase.Level is { } level
                ? SearchGoal.ForLevel(instance, level, run.Incumbent.BestSoFar)
                : SearchGoal.ForValidity(instance);
            latest = (phase, kinds.Create(phase.Kind, goal));
        }

        return latest.Value.Search;
    }

    /// <summary>
    /// One cooling, paced by its work or by the budget, whichever runs out first. The last is shared with the other threads.
    /// </summary>
    private void RunRound(Phase phase, LocalSearch search, double work, double end, bool isLast)
    {
        var cooling = search.PlanCooling(work);
        var workBefore = search.Work;
        var spentBefore = budget.Spent;
        var shared = isLast ? sharedState.Join(phase, cooling, spentBefore, end) : null;
        new Round(search, budget, shared?.Cooling ?? cooling, work, instance.Operations.Length, () => Publish(search))
            .Run(Progress, shared);

        double Progress() => IsOver(phase, end) ? 1
            : shared?.Progress(budget.Spent)
                ?? Math.Max((search.Work - workBefore) / work, (budget.Spent - spentBefore) / (end - spentBefore));
    }

    private void Publish(LocalSearch search)
    {
        if (search.TakeBest() is { } plan)
        {
            run.Incumbent.Offer(plan);
        }

        run.Incumbent.OfferNearMiss(search.Faults, search.Violation, search.Current);
    }
}
