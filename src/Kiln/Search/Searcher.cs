using Kiln.Instances;
using Kiln.Search.Construction;
using Kiln.Search.State;
using Kiln.Solving;

namespace Kiln.Search;

/// <summary>
/// One thread of the local search. It anneals the objective's levels in turn, each in ever longer rounds from the run's best plan,
/// so that an easy problem is done at once and a hard one still gives most of its time to one slow cooling.
/// </summary>
internal sealed class Searcher(Run run, int index)
{
    private const int Growth = 8;
    private const long LongestWalk = 400_000;

    private readonly Instance instance = run.Instance;
    private readonly Rng rng = new(((long)run.Options.Seed << 16) + index);
    private readonly Budget budget = new(run);
    private Annealer annealer = null!;
    private PlannedBatch[]? start;
    private int level = -1;
    private long roundWork;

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
            if (run.Deadline.HasPassed || (start is not null && (tried > 400_000 || budget.Spent > 0.2)))
            {
                break;
            }
        }

        return start is not null;
    }

    /// <summary>Searches until this share of the budget is spent.</summary>
    public void SearchUntil(double share)
    {
        for (var next = 0; budget.Spent < share && (start ?? run.Incumbent.Plan?.Batches) is not null; next = (level + 1) % instance.Levels.Length)
        {
            Focus(run.Incumbent.Plan is null ? 0 : Math.Min(instance.Levels.Length - 1, Math.Max(next, run.Incumbent.Standing.OpenLevel)));
            var end = level == instance.Levels.Length - 1 ? share : budget.Spent + (0.6 * (share - budget.Spent));
            var (spentBefore, workBefore) = (budget.Spent, annealer.Work);
            while (!IsOver(end))
            {
                var workLeft = (annealer.Work - workBefore) * (end - budget.Spent) / (budget.Spent - spentBefore);
                var last = annealer.Work > workBefore && workLeft < (Growth / 2) * roundWork;
                Anneal(last ? workLeft : roundWork, end, last);
                roundWork = (long)Math.Min(Growth * (double)roundWork, Tune.Get("most", 1e15));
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

        var rises = annealer.SampleRises(1000, (long)(work / 30));
        var cooling = Cooling.From(rises, work / instance.Operations.Length);
        var evaluator = annealer.Evaluator;
        evaluator.Penalty = Math.Max(evaluator.Penalty, cooling.Hot / 10);
        var (spentBefore, workBefore, tidied) = (budget.Spent, annealer.Work, annealer.Work);
        var walk = (long)Math.Clamp(work / 200, 2_000, LongestWalk);
        var trace = last && Tune.Get("trace", 0) > 0 ? 0.0 : 2;
        if (trace == 0) { Console.WriteLine(string.Join(" ", new List<double> { 0.01, 0.05, 0.25, 0.5, 0.75, 0.95 }.Select(q => $"{rises[(int)(q * rises.Count)]:G4}"))); }
        for (var progress = 0.0; progress < 1 && !IsOver(end);)
        {
            var movesBefore = annealer.Moves;
            var tally = annealer.Walk(cooling.At(progress), budget.MovesLeft, walk);
            budget.Moves += annealer.Moves - movesBefore;
            evaluator.Penalty = Math.Clamp(evaluator.Penalty * (evaluator.Score.Broken > 0 ? 1.2 : 0.95), 1e-3, 1e15);
            if (progress >= trace) { trace += 0.1; Console.WriteLine($"{progress:F2} T={cooling.At(progress):G4} v={evaluator.Score.Value:F0} up={100.0 * tally.Uphill / tally.Priced:G3}% priced={100.0 * tally.Priced / (annealer.Moves - movesBefore):F0}% broken={evaluator.Score.Broken} pen={evaluator.Penalty:G3} moves={annealer.Moves} work={annealer.Work}"); if (Tune.Get("trace", 0) > 1 && trace > 0.55 && trace < 0.65) { Console.WriteLine(annealer.Mix.Describe()); } }
            if (annealer.Work > tidied + (200L * instance.Operations.Length))
            {
                tidied = annealer.Work;
                annealer.Tidy();
                Publish();
            }

            progress = last ? (budget.Spent - spentBefore) / (end - spentBefore) : (annealer.Work - workBefore) / work;
        }

        Publish();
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
