using Kiln.Instances;
using Kiln.Search.Construction;
using Kiln.Search.Shop;
using Kiln.Search.State;
using Kiln.Solving;

namespace Kiln.Search;

/// <summary>
/// One thread of the local search. It first anneals the overrun away if it has to, then the objective's levels in turn. Each goal gets
/// ever longer rounds from the run's best plan, so that an easy problem is done at once and a hard one still gives most of its time to
/// one slow cooling.
/// </summary>
internal sealed class Searcher(Run run, Relay relay, int index)
{
    /// <summary>The goal of finding any valid plan. The other goals are the objective's levels.</summary>
    private const int Validity = -1;

    private const int Growth = 4;

    /// <summary>A round is the last once the budget left is less than so many times its work.</summary>
    private const int LastRound = 30;

    /// <summary>First plans are tried until they hold so many operations together.</summary>
    private const int FirstPlanOperations = 300_000;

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

    private long FirstRoundWork => 50_000 + (100L * instance.Operations.Length);

    /// <summary>Offers the plans of the dispatching rules, for a small share of the budget.</summary>
    public void Start()
    {
        Focus(0);
        var tried = 0L;
        foreach (var plan in FirstPlans.For(instance, run.Options.Start, rng))
        {
            if (annealer.Load(plan))
            {
                Publish();
            }

            tried += instance.Operations.Length;
            if (run.Deadline.HasPassed || (Best is not null && (tried > FirstPlanOperations || budget.Spent > 0.2)))
            {
                break;
            }
        }
    }

    /// <summary>Searches until this share of the budget is spent.</summary>
    public void SearchUntil(double share)
    {
        if (Best is not null)
        {
            Pursue(Validity, share);
        }

        if (run.Incumbent.Plan is not null && TabuSearch.Suits(instance))
        {
            new TabuSearch(run, budget, rng).SearchUntil(share);
        }

        for (var level = 0; run.Incumbent.Plan is not null && level < instance.Levels.Length; level++)
        {
            Pursue(level, level == instance.Levels.Length - 1 ? share : budget.Spent + (LevelShare * (share - budget.Spent)));
        }
    }

    private void Pursue(int next, double end)
    {
        bool IsOver() => budget.Spent >= end || (next == Validity ? run.Incumbent.Plan is not null : run.Incumbent.Standing.OpenLevel > next);

        if (IsOver())
        {
            return;
        }

        Focus(next);
        var (spentBefore, workBefore) = (budget.Spent, annealer.Work);
        while (!IsOver() && annealer.Load(Best!))
        {
            var workLeft = (annealer.Work - workBefore) * (end - budget.Spent) / (budget.Spent - spentBefore);
            var last = roundWork > FirstRoundWork && (workLeft < (double)LastRound * roundWork || relay.IsUnderWay(next, budget.Spent, end));
            Anneal(last && double.IsFinite(workLeft) ? workLeft : roundWork, last ? end : null, IsOver);
            roundWork = Math.Min(Growth * roundWork, long.MaxValue / (2 * Growth));
        }
    }

    private void Focus(int next)
    {
        if (next != goal)
        {
            var pricing = next == Validity ? Pricing.ForValidity(instance) : Pricing.ForLevel(instance, next, run.Incumbent.Standing);
            (goal, annealer) = (next, new Annealer(instance, pricing, rng));
        }

        roundWork = FirstRoundWork;
    }

    /// <summary>One cooling, paced by its work; or, if it has an end, by the budget and together with the other threads.</summary>
    private void Anneal(double work, double? end, Func<bool> isOver)
    {
        var cooling = new Cooling(annealer.SampleRises(1000, (long)(work / 30)), annealer.OwnValue, instance.Operations.Length, work);
        var workBefore = annealer.Work;
        var shared = end is null ? null : relay.Join(goal!.Value, cooling, budget.Spent, end.Value);
        var round = new Round(annealer, budget, shared?.Cooling ?? cooling, work, Publish);
        round.Run(() => isOver() ? 1 : shared?.Progress(budget.Spent) ?? (annealer.Work - workBefore) / work, shared);
    }

    private void Publish()
    {
        if (annealer.TakeBest() is { } plan)
        {
            run.Incumbent.Offer(plan);
        }

        run.Incumbent.OfferNearMiss(annealer.Evaluator.Score.Overrun, annealer.Evaluator.Score.Value, annealer.Current);
    }
}
