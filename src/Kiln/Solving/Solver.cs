namespace Kiln;

/// <summary>Finds schedules. Safe to call from several threads at once.</summary>
public static class Solver
{
    /// <summary>Finds the best schedule that it can within the time limit, and stops as soon as it has a proof.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">How to solve it; the defaults if null.</param>
    /// <param name="progress">Told whenever the plan or the bound improves.</param>
    /// <param name="cancellationToken">Ends the run early. The call then returns the best result so far and does not throw.</param>
    public static SolveResult Solve(
        Problem problem, SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellationToken = default) =>
        throw new NotImplementedException();
}
