using System.Diagnostics;
using Kiln.Running;
using Kiln.Solving;
using Kiln.Solving.Stages;

namespace Kiln;

/// <summary>Finds schedules. Safe to call from several threads at once.</summary>
public static class Solver
{
    /// <summary>
    /// Finds the best schedule that it can within the time limit, and stops as soon as it has a proof. The work runs on threads of its
    /// own, not on the thread pool.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">How to solve it; the defaults if null.</param>
    /// <param name="progress">
    /// Told whenever the plan or the bound improves, one report at a time and on a solver thread, so it should return quickly. If it
    /// throws, the run ends with that exception.
    /// </param>
    /// <param name="cancellationToken">Ends the run early. The result is then the best so far, and nothing is thrown.</param>
    /// <exception cref="InvalidOptionsException">An option is out of range or not one that the method uses.</exception>
    /// <exception cref="UnsupportedProblemException">The chosen method cannot handle this problem.</exception>
    /// <exception cref="PlatformNotSupportedException">The chosen method needs a native solver that does not load here.</exception>
    public static Task<SolveResult> SolveAsync(
        Problem problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return Workers.Start(() => Solve(problem, options, progress, cancellationToken));
    }

    /// <summary>The same as <see cref="SolveAsync"/>, but blocks the calling thread until the run ends.</summary>
    /// <inheritdoc cref="SolveAsync"/>
    public static SolveResult Solve(
        Problem problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options = Supervision.Checked(options ?? new());

        // The first use of a large problem builds its instance, which counts against the time limit.
        var clock = Stopwatch.StartNew();
        var method = Methods.Choose(problem.Instance, options);
        return new StagedRun(problem, method, options, clock, cancellationToken).Solve(progress);
    }
}
