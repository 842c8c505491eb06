using System.Diagnostics;
using Kiln.Bounds;
using Kiln.Instances;
using Kiln.Solving;

namespace Kiln;

/// <summary>Finds schedules. Safe to call from several threads at once.</summary>
public static class Solver
{
    private const int MostThreads = 1024;

    /// <summary>How long threads get to hand in their last plans. A native solver that takes longer is left behind.</summary>
    private const double GraceSeconds = 0.1;

    /// <summary>Kept back from the time limit for building and checking the schedule.</summary>
    private const double SecondsPerOperation = 6e-6;

    /// <summary>Finds the best schedule that it can within the time limit, and stops as soon as it has a proof.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">How to solve it; the defaults if null.</param>
    /// <param name="progress">Told whenever the plan or the bound improves, on a solver thread; it should return quickly.</param>
    /// <param name="cancellationToken">Ends the run early. The call then returns the best result so far and does not throw.</param>
    /// <exception cref="ArgumentException">An option is out of range or not one that the method uses, or the method is unknown.</exception>
    /// <exception cref="UnsupportedProblemException">The chosen method cannot handle this problem.</exception>
    public static SolveResult Solve(
        Problem problem, SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var (clock, instance) = (Stopwatch.StartNew(), problem.Instance);
        options = Checked(options ?? new());
        var method = Methods.Choose(instance, options);

        // Never disposed: a thread that was left behind may still look at it.
        var stop = new CancellationTokenSource();
        using var link = cancellationToken.Register(stop.Cancel);
        var incumbent = new Incumbent(instance, standing =>
        {
            progress?.Report(Results.Progress(instance, standing, method.Name, clock.Elapsed));
            if (standing.IsSettled)
            {
                _ = stop.CancelAsync();
            }
        });
        var run = new Run(instance, options, incumbent, new Deadline(SecondsToWork(options, instance) - clock.Elapsed.TotalSeconds, stop.Token));
        Await(Crew.Start(() => Solve(method, run)), run);
        var last = incumbent.Close();
        _ = stop.CancelAsync();
        return run.Log.AddTo(Results.From(instance, last, method.Name, clock.Elapsed));
    }

    private static SolveOptions Checked(SolveOptions options) =>
        options.TimeLimit <= TimeSpan.Zero && options.TimeLimit != Timeout.InfiniteTimeSpan ? throw new ArgumentException("The time limit must be above 0.")
        : options.Threads is < 1 or > MostThreads ? throw new ArgumentException($"The number of threads must be from 1 to {MostThreads}.")
        : options.Iterations < 0 ? throw new ArgumentException("The number of iterations must be 0 or more.")
        : options.MipSolver is { } solver && !Enum.IsDefined(solver) ? throw new ArgumentException($"There is no solver {solver}.")
        : options;

    private static double SecondsToWork(SolveOptions options, Instance instance)
    {
        var limit = options.TimeLimit == Timeout.InfiniteTimeSpan ? double.PositiveInfinity : options.TimeLimit.TotalSeconds;
        return Math.Max(limit / 2, limit - GraceSeconds - (SecondsPerOperation * instance.Operations.Length));
    }

    private static void Solve(Method method, Run run)
    {
        if (run.Instance.Jobs.Length == 0)
        {
            run.Incumbent.Offer(new Plan(run.Instance, []));
        }
        else if (Infeasibility.FindDirect(run.Instance).ToArray() is { Length: > 0 } reasons)
        {
            run.Incumbent.ProveInfeasible(reasons);
        }
        else
        {
            LowerBounds.Raise(run);
            method.Solve(run);
        }
    }

    private static void Await(Task work, Run run)
    {
        WaitHandle[] signals = [((IAsyncResult)work).AsyncWaitHandle, run.Deadline.Token.WaitHandle];
        while (!work.IsCompleted && !run.Deadline.HasPassed)
        {
            WaitHandle.WaitAny(signals, TimeSpan.FromSeconds(Math.Min(60, run.Deadline.SecondsLeft + 0.001)));
        }

        // A first plan is worth a little more patience than a last improvement.
        var grace = GraceSeconds + (SecondsPerOperation / 3 * run.Instance.Operations.Length);
        if (signals[0].WaitOne(TimeSpan.FromSeconds(run.Incumbent.Plan is null ? 5 * grace : grace)))
        {
            work.GetAwaiter().GetResult();
        }
    }
}
