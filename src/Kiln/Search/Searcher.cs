using Kiln.Instances;
using Kiln.Search.Construction;
using Kiln.Search.Shop;
using Kiln.Search.State;
using Kiln.Solving;

namespace Kiln.Search;

/// <summary>
/// One thread of the local search. It anneals the objective's levels in turn, each in ever longer rounds from the run's best plan,
/// so that an easy problem is done at once and a hard one still gives most of its time to one slow cooling.
/// </summary>
internal sealed class Searcher(Run run, Relay relay, int index)
{
    private const int Growth = 4;

    private readonly Instance instance = run.Instance;
    private readonly Rng rng = new(((long)run.Options.Seed << 16) + index);
    private readonly Budget budget = new(run);
    private Annealer annealer = null!;
    private PlannedBatch[]? start;
    private int level = -1;
    private long roundWork;

    /// <summary>What the earlier levels add to the energy.</summary>
    private double offset;

    /// <summary>Offers the plans of the dispatching rules, for a small share of the budget. False if none can be searched from.</summary>
    public bool Start()
    {
        Focus(0);
        var (best, tried) = ((Overrun: double.PositiveInfinity, Value: 0.0), 0L);
        foreach (var plan in FirstPlans.For(instance, rng))
        {
            if (annealer.Load(plan) && annealer.Evaluator.Score is var score && (score.Overrun, score.Value).CompareTo(best) < 0)
            {
                (best, start) = ((score.Overrun, score.Value), plan);
                Publish();
            }

            tried += instance.Operations.Length;
            if (run.Deadline.HasPassed || (start is not null && (tried > 300_000 || budget.Spent > 0.2)))
            {
                break;
            }
        }

        return start is not null;
    }

    /// <summary>Searches until this share of the budget is spent.</summary>
    public void SearchUntil(double share)
    {
        if (TabuSearch.Suits(instance) && run.Incumbent.Plan is not null)
        {
            new TabuSearch(run, budget, rng).SearchUntil(share);
            return;
        }

        for (var next = 0; budget.Spent < share && (start ?? run.Incumbent.Plan?.Batches) is not null; next = (level + 1) % instance.Levels.Length)
        {
            Focus(run.Incumbent.Plan is null ? 0 : Math.Min(instance.Levels.Length - 1, Math.Max(next, run.Incumbent.Standing.OpenLevel)));
            var end = level == instance.Levels.Length - 1 ? share : budget.Spent + (0.6 * (share - budget.Spent));
            var (spentBefore, workBefore) = (budget.Spent, annealer.Work);
            while (!IsOver(end))
            {
                var workLeft = (annealer.Work - workBefore) * (end - budget.Spent) / (budget.Spent - spentBefore);
                var last = annealer.Work > workBefore && (workLeft < Tune.Get("lastAt", 30) * roundWork || relay.IsUnderWay(level, end));
                Anneal(last ? workLeft : roundWork, end, last);
                roundWork = Math.Min(Growth * roundWork, long.MaxValue / (2 * Growth));
            }
        }
    }

    private bool IsOver(double end) => budget.Spent >= end || run.Incumbent.Standing.OpenLevel > level;

    /// <summary>A unit of an earlier level outweighs all that this one can still gain.</summary>
    private void Focus(int next)
    {
        if (next == level)
        {
            return;
        }

        var (standing, factors) = (run.Incumbent.Standing, new double[next + 1]);
        factors[next] = 1;
        for (var earlier = next - 1; earlier >= 0; earlier--)
        {
            var range = (double)(standing.Plan!.Costs[earlier + 1] - standing.Bounds[earlier + 1]);
            factors[earlier] = Math.Min(1e12, factors[earlier + 1] * (Math.Abs(range) + 1));
        }

        offset = Enumerable.Range(0, next).Sum(earlier => factors[earlier] * (double)standing.Plan!.Costs[earlier]);
        (level, annealer) = (next, new Annealer(instance, new Pricing(instance, factors), rng));
        roundWork = 50_000 + (100L * instance.Operations.Length);
    }

    /// <summary>One cooling, paced by its work, or if it is the last by the budget.</summary>
    private void Anneal(double work, double end, bool last)
    {
        if (!(run.Incumbent.Plan is { } plan && annealer.Load(plan.Batches)) && !(start is not null && annealer.Load(start)))
        {
            run.Deadline.Token.WaitHandle.WaitOne(10);
            return;
        }

        var cooling = new Cooling(annealer.SampleRises(1000, (long)(work / 30)), annealer.Evaluator.Score.Value - offset, instance.Operations.Length, work);
        var workBefore = annealer.Work;
        var shared = last ? relay.Join(level, cooling, budget.Spent, end) : null;
        var round = new Round(annealer, budget, shared?.Cooling ?? cooling, work, offset, Publish);
        round.Run(() => IsOver(end) ? 1 : shared?.Progress(budget.Spent) ?? (annealer.Work - workBefore) / work, shared);
        start = run.Incumbent.Plan is null ? annealer.Current() : start;
    }

    private void Publish()
    {
        if (annealer.TakeBest() is { } plan)
        {
            run.Incumbent.Offer(plan);
        }
    }
}
