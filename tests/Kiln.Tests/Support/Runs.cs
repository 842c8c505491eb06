using Kiln.Running;

namespace Kiln.Tests.Support;

/// <summary>Runs for calling one method or bound directly.</summary>
internal static class Runs
{
    /// <summary>A run that knows nothing yet and has no time limit.</summary>
    public static Run Start(Problem problem, Action<BestSoFar> changed = null, CancellationToken token = default) => new(
        problem.Instance,
        new SolveOptions { Threads = 1 },
        new Incumbent(problem.Instance, changed),
        new TimeLimit(double.PositiveInfinity, token));

    /// <summary>Solves on one thread with a budget of moves, so that the result is the same on every machine.</summary>
    public static SolveResult Search(Problem problem, long iterations, string method = "search") => Solver.Solve(
        problem, new SolveOptions { Method = method, Threads = 1, Iterations = iterations, TimeLimit = Timeout.InfiniteTimeSpan });
}
