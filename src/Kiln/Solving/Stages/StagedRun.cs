using System.Diagnostics;
using Kiln.Instances;
using Kiln.Running;
using Kiln.Search;
using Kiln.Solving.Splitting;

namespace Kiln.Solving.Stages;

/// <summary>
/// One call of <see cref="Solver.Solve"/>. Some wishes are no terms of the objective: a safety margin, few moved steps, and no idle
/// waiting. Each is a stage that takes a checked result and a share of the time, and hands on another. Most calls have only the method.
/// </summary>
internal sealed class StagedRun(
    Problem problem, Method method, SolveOptions options, Stopwatch clock, CancellationToken cancellationToken)
{
    /// <summary>Even when no time is left, a stage needs a limit above 0.</summary>
    private const double LeastSeconds = 0.001;

    private double secondsKeptForWaits;
    private long? iterationsLeft = options.Iterations;

    public Problem Problem => problem;

    public SolveOptions Options => options;

    public bool IsCancelled => cancellationToken.IsCancellationRequested;

    /// <summary>The schedule that the plan is to stay close to; null if there is none.</summary>
    public Schedule? Former => options.StayCloseToStart ? options.Former ?? options.Start : null;

    private double SecondsLeft => options.TimeLimit == Timeout.InfiniteTimeSpan
        ? double.PositiveInfinity
        : Math.Max(0, (options.TimeLimit - clock.Elapsed).TotalSeconds - secondsKeptForWaits);

    public SolveResult Solve(IProgress<SolveProgress>? progress)
    {
        var postpones = problem.LongestIdleWait is not null && method is (Portfolio or SearchOnly) && JustInTime.Suits(problem.Instance);
        secondsKeptForWaits = postpones ? Thrift.Seconds(problem.Instance, SecondsLeft) : 0;
        var isCalm = Former is not null && options.LevelsBeforeCloseness is not null && method.Paper is null;
        var result = isCalm ? new CalmStage(this).Solve(progress) : SolveAfresh(share: 1, progress);
        secondsKeptForWaits = 0;
        if (postpones && result.Schedule is not null && !IsCancelled)
        {
            result = PostponeWaitingSteps(result);
        }

        return result with { Elapsed = clock.Elapsed };
    }

    /// <summary>Solves the problem by all its levels, with its safety margin, in a share of what is left.</summary>
    public SolveResult SolveAfresh(double share, IProgress<SolveProgress>? progress)
    {
        if (problem.Parts.SafetyMargin == 0 || problem.Jobs.All(job => job.Whole.Due is null))
        {
            return RunMethod(problem, options.Start, share, progress);
        }

        var obstacle = SafetyMargin.LevelOfLateness(problem.Objective) is null ? "the goal does not count lateness"
            : method.Paper is not null || !method.UsesStart ? $"the method {method.Name} does not use it"
            : null;
        if (obstacle is null)
        {
            return new MarginStage(this).Solve(share, progress);
        }

        var result = RunMethod(problem, options.Start, share, progress);
        return result with { Warnings = [.. result.Warnings, $"The safety margin has no effect, since {obstacle}."] };
    }

    /// <summary>Runs the method on the problem or a variant of it, for a share of what is left.</summary>
    public SolveResult RunMethod(Problem variant, Schedule? start, double share, IProgress<SolveProgress>? progress)
    {
        var seconds = Seconds(share);
        var part = options with
        {
            Start = start,
            Former = start == options.Start ? options.Former : Former,
            Iterations = TakeIterations(share),
            TimeLimit = double.IsFinite(seconds) && (share < 1 || secondsKeptForWaits > 0)
                ? clock.Elapsed + TimeSpan.FromSeconds(Math.Max(LeastSeconds, seconds))
                : options.TimeLimit,
        };
        if (DivisibleOrder.FindAll(variant) is { Length: > 0 } orders)
        {
            return new LotSearch(new LotRun(variant, orders, method, part, clock, cancellationToken), progress).Solve();
        }

        using var call = new SolveCall(variant.Instance, method, part, progress, cancellationToken) { Clock = clock };
        return call.Solve();
    }

    /// <summary>A run for a search of a stage's own, with a share of what is left. Its incumbent has only the trivial bounds.</summary>
    public Run RunOn(Instance instance, double share)
    {
        var untilResult = SecondsLeft - (2 * SolveCall.SecondsKeptBack(instance));
        var timeLimit = new TimeLimit(Math.Min(Seconds(share), untilResult), cancellationToken);
        return new Run(instance, options with { Iterations = TakeIterations(share) }, new Incumbent(instance), timeLimit);
    }

    /// <summary>
    /// A result with another schedule, which the checker prices. It is optimal only if it costs just what an optimal one did. The bound
    /// may hold only on the time grid of the first schedule, so a schedule that passes it is not taken.
    /// </summary>
    public SolveResult WithSchedule(SolveResult result, Schedule schedule)
    {
        var report = Checker.Check(problem, schedule);
        Results.Require(report.IsValid, result.Method, $"its schedule breaks a rule: {report.Violations.FirstOrDefault()?.Message}");
        if (report.Levels[0] < result.LowerBound)
        {
            return result;
        }

        var isOptimal = result.Status == SolveStatus.Optimal && report.Levels.SequenceEqual(result.Report!.Levels);
        return result with
        {
            Status = isOptimal ? SolveStatus.Optimal : SolveStatus.Feasible,
            Schedule = schedule,
            Report = report,
            Objective = report.Levels[0],
            Problem = problem,
        };
    }

    private SolveResult PostponeWaitingSteps(SolveResult result)
    {
        var instance = result.Report!.Problem!.Instance;
        if (Plan.Of(instance, result.Schedule!) is not { } plan)
        {
            return result;
        }

        var longestWait = (long)(problem.LongestIdleWait!.Value / instance.Tick);
        return JustInTime.Postpone(RunOn(instance, share: 1), plan, longestWait, Former) is { } later
            ? WithSchedule(result, later.ToSchedule())
            : result;
    }

    /// <summary>A budget of moves is not cut by the clock, so that such a run stays repeatable.</summary>
    private double Seconds(double share) =>
        share >= 1 || options.Iterations is not null ? SecondsLeft : share * Math.Min(Run.MostSecondsToShare, SecondsLeft);

    private long? TakeIterations(double share)
    {
        var taken = share >= 1 ? iterationsLeft : (long?)(share * iterationsLeft);
        iterationsLeft -= taken;
        return taken;
    }
}
