using Kiln.Planning.SettingAside;
using Kiln.Running;

namespace Kiln.Planning;

/// <summary>Plans what can be planned, so that one impossible order does not block all the others.</summary>
public static class Triage
{
    /// <summary>What choosing the orders, and then making a replan anew, may each take of the time that is left.</summary>
    private const double SiftingShare = 0.6, ReplanShare = 0.4;

    /// <summary>
    /// Solves a problem. If it is proved to have no plan, the orders at fault and those that wait for them are set aside, and the rest are
    /// solved. Of orders that exclude each other, one that is pinned or has started stays, then the heavier one, then the one that is
    /// listed first. If no order could be kept, the result is that of the whole problem.
    /// </summary>
    /// <param name="problem">The problem, which may be a replan.</param>
    /// <param name="options">How to solve it; the defaults if null. The time limit is for the whole call.</param>
    /// <param name="cancellationToken">Ends the call early, with the best result so far.</param>
    /// <returns>
    /// The problem that the result belongs to, whose <see cref="LoadedProblem.SetAside"/> lists what it lacks, and that result. Its status
    /// and its bound concern only the orders that were kept.
    /// </returns>
    /// <exception cref="InvalidOptionsException">An option is out of range or not one that the method uses.</exception>
    /// <exception cref="UnsupportedProblemException">The chosen method cannot handle this problem.</exception>
    public static (LoadedProblem Problem, SolveResult Result) Solve(
        LoadedProblem problem, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return Solve(problem, options ?? new(), (rest, run) => Solver.Solve(rest.Problem, run, null, cancellationToken), cancellationToken);
    }

    /// <summary>The same, for a caller that follows the progress of each problem's run.</summary>
    internal static (LoadedProblem Problem, SolveResult Result) Solve(
        LoadedProblem problem,
        SolveOptions options,
        Func<LoadedProblem, SolveOptions, SolveResult> solve,
        CancellationToken cancellationToken)
    {
        var time = new SharedTime(Supervision.Checked(options).TimeLimit);
        var result = solve(problem, options);
        while (result.Status == SolveStatus.Infeasible && !cancellationToken.IsCancellationRequested)
        {
            var sieve = new OrderSieve(problem.Problem, options, new SharedTime(time.Share(SiftingShare)), cancellationToken);
            var orders = sieve.Sift(result.Reasons);
            if (orders.Length == 0 || orders.Length == problem.Problem.OrderIds().Count())
            {
                break;
            }

            problem = problem.SettingAside(orders, options.TimeLimit == Timeout.InfiniteTimeSpan ? null : time.Share(ReplanShare));
            var run = options with { TimeLimit = time.Share(1) };
            if (options.StayCloseToStart)
            {
                run = problem.Replan?.Steer(run) ?? run;
            }
            else if (options.Method is null)
            {
                run = run with { Start = sieve.Plan ?? options.Start };
            }

            result = solve(problem, run);
            if (result.Status == SolveStatus.Unknown && sieve.Plan is { } plan && options.Method is null)
            {
                result = result.WithPlanIfValid(plan);
            }
        }

        return (problem, result with { Elapsed = time.Elapsed });
    }

    /// <summary>A last run that had too little time must not lose the plan that was found on the way to it.</summary>
    private static SolveResult WithPlanIfValid(this SolveResult result, Schedule plan) =>
        Checker.Check(result.Problem!, plan) is { IsValid: true } report
            ? result with { Status = SolveStatus.Feasible, Schedule = plan, Report = report, Objective = report.Levels[0], Reasons = [] }
            : result;
}
