using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Solving;

/// <summary>The one door out of the library: every schedule passes the checker here, and every claim is held against it.</summary>
internal static class Results
{
    public const string NoAnswer = "The run ended with neither a schedule nor a proof that there is none.";

    public static SolveResult From(Instance instance, BestSoFar best, string method, TimeSpan elapsed)
    {
        var result = new SolveResult
        {
            Status = best.Infeasible ? SolveStatus.Infeasible : SolveStatus.Unknown,
            LowerBound = BoundOf(instance, best),
            BoundSource = best.Infeasible ? null : best.BoundSource,
            Warnings = [.. Caveats.OfInput(instance.Problem), .. Caveats.OfProof(instance, best)],
            Method = method,
            Elapsed = elapsed,
            Problem = instance.Problem,
        };
        if (best.Plan is not { } plan)
        {
            return result with { Reasons = [.. best.Reasons.DefaultIfEmpty(NoAnswer)] };
        }

        result = result.With(plan.ToSchedule(), [.. instance.Levels.Zip(plan.Costs, (level, cost) => level.ToValue(cost))]);
        Require(!best.Infeasible && (best.IsSettled || plan.Costs[best.OpenLevel] > best.Bounds[best.OpenLevel]), method,
            "its proof contradicts its schedule");
        return result with { Status = best.IsSettled ? SolveStatus.Optimal : SolveStatus.Feasible };
    }

    /// <summary>The result with a schedule, once the checker has found that valid and priced it as the method did at each level.</summary>
    public static SolveResult With(this SolveResult result, Schedule schedule, decimal[] cost)
    {
        var report = Checker.Check(result.Problem!, schedule);
        Require(report.IsValid, result.Method, $"its schedule breaks a rule: {report.Violations.FirstOrDefault()?.Message}");
        Require(report.Levels.SequenceEqual(cost), result.Method, "it priced its schedule wrongly");
        return result with { Status = SolveStatus.Feasible, Schedule = schedule, Report = report, Objective = report.Levels[0] };
    }

    public static void Require(bool holds, string method, string fault)
    {
        if (!holds)
        {
            throw new InvalidOperationException(
                $"Kiln withheld a wrong answer from the method {method}, because {fault}. This is a bug in Kiln.");
        }
    }

    public static SolveResult AddTo(this MethodLog log, SolveResult result) =>
        result with { ModelSize = log.ModelSize, Iterations = [.. log.Iterations], Notes = [.. log.Notes] };

    public static SolveProgress Progress(Instance instance, BestSoFar best, string method, TimeSpan elapsed) => new(
        best.Plan is { } plan ? instance.Levels[0].ToValue(plan.Costs[0]) : null,
        BoundOf(instance, best),
        elapsed,
        () => From(instance, best, method, elapsed));

    private static decimal? BoundOf(Instance instance, BestSoFar best) =>
        best.Infeasible ? null : instance.Levels[0].ToValue(best.Bounds[0]);
}
