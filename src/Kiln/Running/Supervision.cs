namespace Kiln.Running;

/// <summary>What every entry point does around its threads: it checks the options, sets their time and waits for them.</summary>
internal static class Supervision
{
    private const int MostThreads = 1024;

    /// <summary>How long threads get to hand in their last plans. A native solver that takes longer is left behind.</summary>
    private const double GraceSeconds = 0.1;

    /// <summary>A first plan is worth this many times the grace of a last improvement.</summary>
    private const int GraceFactorWithoutPlan = 5;

    /// <summary>A wait must be finite even where the time limit is not. It is a little too long, so as to end after the limit.</summary>
    private const double LongestWaitSeconds = 60, OvershootSeconds = 0.001;

    /// <exception cref="InvalidOptionsException">An option is out of range.</exception>
    public static SolveOptions Checked(SolveOptions options) =>
        Fault(options) is { } fault ? throw new InvalidOptionsException(fault) : options;

    /// <summary>The time limit less the grace and the seconds kept back for the result, but at least half of it.</summary>
    public static double SecondsToWork(SolveOptions options, double keptBack = 0)
    {
        var limit = options.TimeLimit == Timeout.InfiniteTimeSpan ? double.PositiveInfinity : options.TimeLimit.TotalSeconds;
        return Math.Max(limit / 2, limit - GraceSeconds - keptBack);
    }

    /// <summary>Returns when the work ends, and throws what it threw; or else when the time limit and the grace have passed.</summary>
    public static void Await(Task work, Run run, double extraGrace = 0)
    {
        WaitHandle[] signals = [((IAsyncResult)work).AsyncWaitHandle, run.TimeLimit.Token.WaitHandle];
        while (!work.IsCompleted && !run.TimeLimit.HasPassed)
        {
            WaitHandle.WaitAny(signals, TimeSpan.FromSeconds(Math.Min(LongestWaitSeconds, run.TimeLimit.SecondsLeft + OvershootSeconds)));
        }

        var grace = GraceSeconds + extraGrace;
        if (signals[0].WaitOne(TimeSpan.FromSeconds(run.Incumbent.Plan is null ? GraceFactorWithoutPlan * grace : grace)))
        {
            work.GetAwaiter().GetResult();
        }
    }

    private static string? Fault(SolveOptions options) => options switch
    {
        { TimeLimit: var limit } when limit <= TimeSpan.Zero && limit != Timeout.InfiniteTimeSpan => "The time limit must be above 0.",
        { Threads: < 1 or > MostThreads } => $"The number of threads must be from 1 to {MostThreads}.",
        { Iterations: < 0 } => "The number of iterations must be 0 or more.",
        { LevelsBeforeCloseness: < 1 } => "At least one level must rank before closeness to the start.",
        { MipSolver: { } solver } when !Enum.IsDefined(solver) => $"There is no solver {solver}.",
        _ => null,
    };
}
