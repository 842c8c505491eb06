using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.Construction;
using Kiln.Search.State;
using Kiln.Search.Tabu;

namespace Kiln.Search;

/// <summary>
/// One thread of the local search. It first anneals the overrun away if it has to, then the objective's levels in turn. Each goal gets
/// ever longer rounds from the run's best plan, so that an easy problem is done at once and a hard one still gives most of its time to
/// one slow cooling.
/// </summary>
internal sealed class Searcher(Run run, SharedSearchState sharedState, int index)
{
    /// <summary>The goal of finding any valid plan. The other goals are the objective's levels.</summary>
    private const int Validity = -1;

    private const int Growth = 4;

    /// <summary>A round is the last once the budget left is less than so many times its work.</summary>
    private const int LastRound = 30;

    /// <summary>First plans are tried until they hold so many operations together.</summary>
    private const int FirstPlanOperations = 200_000;

    private const double FirstPlanShare = 0.15;

    /// <summary>What a level gets of the budget left, if there are more to come.</summary>
    private const double LevelShare = 0.6;

    private readonly Instance instance = run.Instance;
    private readonly Rng rng = new(((long)run.Options.Seed << 16) + index);
    private readonly Budget budget = new(run);
    private Annealer annealer = null!;
    private int? goal;
    private long roundWork;

    /// <inheritdoc cref="Budget.Spent"/>
    public double Spent => budget.Spent;

    private PlannedBatch[]? Best => run.Incumbent.Plan?.Batches ?? run.Incumbent.Nearest;

    private long FirstRoundWork => Math.Min(50_000, 2_000L * instance.Operations.Length) + (100L * instance.Operations.Length);

    /// <summary>Offers the plans of the dispatching rules, for a small share of the budget.</summary>
    public void Start()
    {
        var (mine, tried) = (sharedState.TakeFirstPlan(), 0L);
        foreach (var (number, build) in FirstPlans.Builders(instance, run.Options.Start, rng).Index())
        {
            if (number < mine)
            {
                continue;
            }

            if (build() is { } plan && Focus(0).Load(plan))
            {
                Publish();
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

        if (Best is not null)
        {
            Pursue(Validity, share);
        }

        return run.Incumbent.Plan is not null;
    }

    /// <summary>Searches until this share of the budget is spent.</summary>
    public void SearchUntil(double share)
    {
        if (!SeekValidPlan(share))
        {
            return;
        }

        if (TabuSearch.Suits(instance))
        {
            new TabuSearch(run, budget, rng).SearchUntil(share);
        }

        for (var level = 0; level < instance.Levels.Length; level++)
        {
            Pursue(level, level == instance.Levels.Length - 1 ? share : budget.Spent + (LevelShare * (share - budget.Spent)));
        }
    }

    private void Pursue(int next, double end)
    {
        bool IsOver() =>
            budget.Spent >= end || (next == Validity ? run.Incumbent.Plan is not null : run.Incumbent.BestSoFar.OpenLevel > next);

        if (IsOver())
        {
            return;
        }

        Focus(next);
        var (spentBefore, workBefore) = (budget.Spent, annealer.Work);
        while (!IsOver() && annealer.Load(Best!))
        {
            var workLeft = (annealer.Work - workBefore) * (end - budget.Spent) / (budget.Spent - spentBefore);
            var last = roundWork > FirstRoundWork
                && (workLeft < (double)LastRound * roundWork || sharedState.IsUnderWay(next, budget.Spent, end));
            Anneal(last && double.IsFinite(workLeft) ? workLeft : roundWork, end, last, IsOver);
            roundWork = Math.Min(Growth * roundWork, long.MaxValue / (2 * Growth));
        }
    }

    private Annealer Focus(int next)
    {
        if (next != goal)
        {
            var costs = next == Validity ? CostEvaluator.ForValidity(instance) : CostEvaluator.ForLevel(instance, next, run.Incumbent.BestSoFar);
            (goal, annealer) = (next, new Annealer(instance, costs, rng));
        }

        roundWork = FirstRoundWork;
        return annealer;
    }

    /// <summary>
    /// One cooling, paced by its work or by the budget, whichever runs out first. The last is shared with the other threads.
    /// </summary>
    private void Anneal(double work, double end, bool last, Func<bool> isOver)
    {
        var cooling = goal == Validity
            ? Cooling.ForViolation(instance.MeanDuration, instance.Operations.Length, work)
            : Cooling.ForCost(annealer.SampleRises(1000, (long)(work / 30)), annealer.OwnValue, instance.Operations.Length, work);
        var (workBefore, spentBefore) = (annealer.Work, budget.Spent);
        var shared = last ? sharedState.Join(goal!.Value, cooling, spentBefore, end) : null;
        new Round(annealer, budget, shared?.Cooling ?? cooling, work, Publish).Run(Progress, shared);

        double Progress() => isOver() ? 1
            : shared?.Progress(budget.Spent)
                ?? Math.Max((annealer.Work - workBefore) / work, (budget.Spent - spentBefore) / (end - spentBefore));
    }

    private void Publish()
    {
        if (annealer.TakeBest() is { } plan)
        {
            run.Incumbent.Offer(plan);
        }

        run.Incumbent.OfferNearMiss(annealer.Evaluator.Score.Violations, annealer.Evaluator.Score.Violation, annealer.Current);
    }
}
