using System.Diagnostics;
using Kiln.Running;

namespace Kiln.Solving.Splitting;

/// <summary>
/// One call of <see cref="Solver.Solve"/> on a problem with divisible orders. It shares the call's time, or its budget of moves, among
/// the solves of single splits. A budget of moves is counted in seconds at a fixed rate, so that such a run stays repeatable.
/// </summary>
internal sealed class LotRun
{
    private readonly TimeLimit timeLimit;
    private readonly double allowance;
    private double charged;

    public LotRun(
        Problem problem, DivisibleOrder[] orders, Method method, SolveOptions options, Stopwatch clock, CancellationToken cancellationToken)
    {
        Problem = problem;
        Orders = orders;
        Method = method;
        Options = options;
        Clock = clock;

        // The schedule is checked on a problem that is split for the purpose, which takes about as long again.
        var seconds = Supervision.SecondsToWork(options, 2 * SolveCall.SecondsKeptBack(problem.Instance));
        timeLimit = new TimeLimit(seconds - clock.Elapsed.TotalSeconds, cancellationToken);
        allowance = options.Iterations / Run.MovesPerSecond ?? timeLimit.SecondsLeft;
    }

    public Problem Problem { get; }

    public DivisibleOrder[] Orders { get; }

    public Method Method { get; }

    public SolveOptions Options { get; }

    public Stopwatch Clock { get; }

    public MethodLog Log { get; } = new();

    /// <summary>What is left of the time or of the budget, in seconds; may be infinite.</summary>
    public double Left => Options.Iterations is null || timeLimit.HasPassed ? timeLimit.SecondsLeft : Math.Max(0, allowance - charged);

    /// <summary>Whether the clock has ended the run, rather than the caller or the budget of moves.</summary>
    public bool RanOutOfTime => timeLimit.HasPassed && !timeLimit.Token.IsCancellationRequested;

    /// <summary>A share of what is left. Short of all of it, that is finite even in a run without a limit.</summary>
    public double Share(double share) => share >= 1 ? Left : share * Math.Min(Run.MostSecondsToShare, Left);

    /// <summary>A test of whether this share of what is left now has been used.</summary>
    public Func<bool> EndOfShare(double share)
    {
        var end = Used + Share(share);
        return () => Used >= end || Left <= 0;
    }

    /// <summary>A run for work that takes no moves, such as the quick bounds.</summary>
    public Run RunOn(Problem problem) => new(problem.Instance, Options, new Incumbent(problem.Instance), timeLimit);

    /// <summary>Solves a problem whose lots are fixed.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="task">How, and for how long.</param>
    /// <param name="isEnough">Told of each improvement; the solve ends once it answers true.</param>
    public BestSoFar Solve(Problem problem, FixedSolve task, Func<BestSoFar, bool> isEnough)
    {
        var options = Options with
        {
            Start = task.Start,
            Threads = task.IsTrial ? 1 : Options.Threads,
            Seed = unchecked(Options.Seed + task.SeedOffset),
            Iterations = Options.Iterations is null ? null : (long)Math.Min(Options.Iterations.Value, task.Seconds * Run.MovesPerSecond),
        };
        var clock = Stopwatch.StartNew();
        var seconds = Options.Iterations is null ? Math.Min(task.Seconds, timeLimit.SecondsLeft) : timeLimit.SecondsLeft;
        using var call = new SolveCall(problem.Instance, task.IsTrial ? new SearchOnly() : Method, options, null, timeLimit.Token)
        {
            Clock = clock,
            Seconds = seconds,
            Former = task.Former,
            HasLastPass = task.HasLastPass,
            ExplainsInfeasibility = task.ExplainsInfeasibility,
            IsEnough = isEnough,
            Log = task.IsTrial ? new MethodLog() : Log,
        };
        var best = call.Search();
        if (task.IsTrial || !(best.IsSettled || isEnough(best)))
        {
            charged += task.Seconds;
        }

        return best;
    }

    private double Used => Options.Iterations is null ? timeLimit.SecondsUsed : charged;
}

/// <summary>How to solve one problem whose lots are fixed.</summary>
/// <param name="Seconds">Its part of the run.</param>
internal sealed record FixedSolve(double Seconds)
{
    /// <summary>Whether it is a brief search on one thread, in place of the method that was asked for.</summary>
    public bool IsTrial { get; init; }

    public Schedule? Start { get; init; }

    public bool EndsAtFirstPlan { get; init; }

    /// <inheritdoc cref="SolveCall.Former"/>
    public Schedule? Former { get; init; }

    /// <inheritdoc cref="SolveCall.HasLastPass"/>
    public bool HasLastPass { get; init; }

    /// <inheritdoc cref="SolveCall.ExplainsInfeasibility"/>
    public bool ExplainsInfeasibility { get; init; }

    /// <summary>Keeps the solves of one run from repeating each other's moves.</summary>
    public int SeedOffset { get; init; }
}
