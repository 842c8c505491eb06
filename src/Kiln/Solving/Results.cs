using Kiln.Instances;

namespace Kiln.Solving;

/// <summary>The one door out of the library: every schedule passes the checker here, and every claim is held against it.</summary>
internal static class Results
{
    public static SolveResult From(Instance instance, Standing standing, string method, TimeSpan elapsed)
    {
        var result = new SolveResult
        {
            Status = standing.Infeasible ? SolveStatus.Infeasible : SolveStatus.Unknown,
            LowerBound = BoundOf(instance, standing),
            BoundSource = standing.Infeasible ? null : standing.BoundSource,
            Warnings = [.. Caveats.OfInput(instance.Problem), .. Caveats.OfProof(instance, standing)],
            Method = method,
            Elapsed = elapsed,
            Problem = instance.Problem,
        };
        if (standing.Plan is not { } plan)
        {
            const string Silent = "The run ended with neither a schedule nor a proof that there is none.";
            return result with { Reasons = [.. standing.Reasons.DefaultIfEmpty(Silent)] };
        }

        var schedule = plan.ToSchedule();
        var report = Checker.Check(instance.Problem, schedule);
        Require(report.IsValid, $"its schedule breaks a rule: {report.Violations.FirstOrDefault()?.Message}");
        Require(report.Levels.SequenceEqual(instance.Levels.Zip(plan.Costs, (level, cost) => level.ToValue(cost))),
            "it priced its schedule wrongly");
        Require(!standing.Infeasible && (standing.IsSettled || plan.Costs[standing.OpenLevel] > standing.Bounds[standing.OpenLevel]),
            "its proof contradicts its schedule");
        return result with
        {
            Status = standing.IsSettled ? SolveStatus.Optimal : SolveStatus.Feasible,
            Schedule = schedule,
            Report = report,
            Objective = report.Levels[0],
        };

        void Require(bool holds, string fault)
        {
            if (!holds)
            {
                throw new InvalidOperationException(
                    $"Kiln withheld a wrong answer from the method {method}, because {fault}. This is a bug in Kiln.");
            }
        }
    }

    public static SolveProgress Progress(Instance instance, Standing standing, string method, TimeSpan elapsed) => new(
        standing.Plan is { } plan ? instance.Levels[0].ToValue(plan.Costs[0]) : null,
        BoundOf(instance, standing),
        elapsed,
        () => From(instance, standing, method, elapsed));

    private static decimal? BoundOf(Instance instance, Standing standing) =>
        standing.Infeasible ? null : instance.Levels[0].ToValue(standing.Bounds[0]);
}
