namespace Kiln.Running;

/// <summary>What every entry point does around its threads: it checks the options, sets their time and waits for them.</summary>
internal static class Supervision
{
    private const int MostThreads = 1024;

    /// <summary>How long threads get to hand in their last plans. A native solver that takes longer is left behind.</summary>
    private const double GraceSeconds = 0.1;

    /// <exception cref="InvalidOptionsException">An option is out of range.</exception>
    public static SolveOptions Checked(SolveOptions options) =>
        Fault(options) is { } fault ? throw new InvalidOptionsException(fault) : options;

    /// <summary>The time limit less the grace and the seconds kept back for the result, but at least half of it.</summary>
    public static double SecondsToWork(SolveOptions options, double keptBack = 0)
    {
        var limit = options.TimeLimit == Timeout.InfiniteTimeSpan ? double.PositiveInfinity : options.TimeLimit.TotalSeconds;
        return Math.Max(limit / 2, limit - GraceSeconds - keptBack);
    }

    /// <summary>Returns when the work ends, and throws what it threw; or else when the deadline and the grace have passed.</summary>
    public static void Await(Task work, Run run, double extraGrace = 0)
    {
        WaitHandle[] signals = [((IAsyncResult)work).AsyncWaitHandle, run.TimeLimit.Token.WaitHandle];
        while (!work.IsCompleted && !run.TimeLimit.HasPassed)
        {
            WaitHandle.WaitAny(signals, TimeSpan.FromSeconds(Math.Min(60, run.TimeLimit.SecondsLeft + 0.001)));
        }

        // A first plan is worth a little more patience than a last improvement.
        var grace = GraceSeconds + extraGrace;
        if (signals[0].WaitOne(TimeSpan.FromSeconds(run.Incumbent.Plan is null ? 5 * grace : grace)))
        {
            work.GetAwaiter().GetResult();
        }
    }

    private static string? Fault(SolveOptions options) =>
        options.TimeLimit <= TimeSpan.Zero && options.TimeLimit != Timeout.InfiniteTimeSpan ? "The time limit must be above 0."
        : options.Threads is < 1 or > MostThreads ? $"The number of threads must be from 1 to {MostThreads}."
        : options.Iterations < 0 ? "The number of iterations must be 0 or more."
        : options.MipSolver is { } solver && !Enum.IsDefined(solver) ? $"There is no solver {solver}."
        : null;
}
