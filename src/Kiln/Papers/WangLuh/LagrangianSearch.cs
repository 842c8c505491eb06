using Kiln.Bounds;
using Kiln.Bounds.Lagrangian;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Papers.WangLuh;

/// <summary>The whole of section 3: raise the dual, turn the subproblem solutions into schedules, and keep the table of both.</summary>
internal sealed class LagrangianSearch(Run run, JobShop shop, Update update)
{
    private const string Source = "Lagrangian dual";

    /// <summary>The paper leaves the heuristic's two spans open, so the iterations take these in turn.</summary>
    private static readonly (double Period, double Reach)[] Spans =
        [.. from reach in (double[])[0, 1, 4] from period in (double[])[1, double.PositiveInfinity, 0.5, 2, 4, 0] select (period, reach)];

    private readonly Level level = run.Instance.Levels[0];
    private readonly JobCost cost = new(run.Instance, run.Instance.Levels[0]);
    private readonly double began = run.TimeLimit.SecondsUsed;
    private Plan? best;

    public void Solve()
    {
        ScheduleUnpriced();
        var relaxed = new RelaxedProblem(shop, cost, Horizon.Covering(shop, best));
        var ascent = new DualAscent(relaxed, update);
        var logged = -1;
        var most = Math.Min(int.MaxValue, run.Options.Iterations ?? int.MaxValue);
        while (ascent.Iterations < most && !ascent.HasConverged && ascent.Iterate(Target(), run.TimeLimit))
        {
            run.Incumbent.RaiseBound(0, RelaxedProblem.ToBound(ascent.Best), Source);
            Schedule(relaxed.Visits, Spans[ascent.Iterations % Spans.Length]);
            if (IsRound(ascent.Iterations))
            {
                Log();
            }
        }

        Log();
        if (best is null)
        {
            run.Incumbent.ExplainFailure("The list heuristic found no schedule that fits the machines' windows.");
        }

        double Target() => best is null ? (2 * Math.Max(ascent.Best, relaxed.Penalty)) + 1 : (double)best.Costs[0];

        void Log()
        {
            if (logged < ascent.Iterations)
            {
                var elapsed = TimeSpan.FromSeconds(run.TimeLimit.SecondsUsed - began);
                var value = best is null ? (decimal?)null : level.ToValue(best.Costs[0]);
                var bound = RelaxedProblem.ToBound(ascent.Best);
                run.Log.Add(new Iteration(logged = ascent.Iterations, elapsed, value, level.ToValue(bound)));
            }
        }
    }

    /// <summary>1, 2, 5, 10, 20, 50 and so on.</summary>
    private static bool IsRound(int number) => number is 1 or 2 or 5 || (number >= 10 && number % 10 == 0 && IsRound(number / 10));

    /// <summary>First plans, from parts that pay nothing and never wait. They set the horizon and the first step size.</summary>
    private void ScheduleUnpriced()
    {
        var parts = new PartSubproblem(shop, cost, new Multipliers(shop.Rows, 0));
        var visits = new Visit[shop.Choices.Length];
        for (var part = 0; part < run.Instance.Jobs.Length; part++)
        {
            parts.Solve(part, visits);
        }

        Schedule(visits, Spans[0]);
        Schedule(visits, Spans[1]);
    }

    private void Schedule(ReadOnlySpan<Visit> visits, (double Period, double Reach) spans)
    {
        if (ListHeuristic.Schedule(shop, cost, visits, spans.Period, spans.Reach) is { } plan && plan.Beats(best))
        {
            run.Incumbent.Offer(best = plan);
        }
    }
}
