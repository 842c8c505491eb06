using System.Diagnostics;
using Kiln.Bounds;
using Kiln.Instances;
using Kiln.Search.Steadying;
using Kiln.Solving;

namespace Kiln;

/// <summary>Finds schedules. Safe to call from several threads at once.</summary>
public static class Solver
{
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
        Problem problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var (clock, instance) = (Stopwatch.StartNew(), problem.Instance);
        options = Supervision.Checked(options ?? new());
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
        var keptBack = SecondsPerOperation * instance.Operations.Length;
        var whole = new Deadline(Supervision.SecondsToWork(options, keptBack) - clock.Elapsed.TotalSeconds, cancellationToken);
        var former = options.StayCloseToStart && method.Paper is null && instance.Jobs.Length > 0 ? options.Start : null;
        var deadline = new Deadline(whole.SecondsLeft * (former is null ? 1 : 1 - Steadier.Share), stop.Token);
        var run = new Run(instance, options, incumbent, deadline);
        Supervision.Await(Crew.Start(() => Solve(method, run)), run, extraGrace: keptBack / 3);
        if (former is not null && incumbent.Plan is not null && !whole.HasPassed)
        {
            var rest =
                run with { Deadline = whole.Within(whole.SecondsLeft), Options = options with { Iterations = options.Iterations / 3 } };
            Supervision.Await(Crew.Start(() => Steadier.Steady(rest, former)), rest);
        }

        var last = incumbent.Close();
        _ = stop.CancelAsync();
        return run.Log.AddTo(Results.From(instance, last, method.Name, clock.Elapsed));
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
            if (!method.RaisesQuickBounds)
            {
                LowerBounds.Raise(run);
            }

            method.Solve(run);
        }
    }
}
