using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Kiln.Bounds;
using Kiln.Explaining;
using Kiln.Explaining.Conflicts;
using Kiln.Instances;
using Kiln.Running;
using Kiln.Search;

namespace Kiln.Solving;

/// <summary>One call of <see cref="Solver.Solve"/>: the method's run, a last pass over its plan, and the checked result.</summary>
internal sealed class SolveCall : IDisposable
{
    /// <summary>Kept back from the time limit for building and checking the schedule.</summary>
    private const double SecondsPerOperation = 6e-6;

    private const string TimeRanOut = "The time ran out; a longer limit may find a schedule, or a proof that there is none.";

    private readonly Instance instance;
    private readonly SolveOptions options;
    private readonly Method method;
    private readonly IProgress<SolveProgress>? progress;
    private readonly Incumbent incumbent;

    /// <summary>A proof ends the method's run, but not the last pass after it.</summary>
    private readonly StopSignal everything, methodOnly;

    private ExceptionDispatchInfo? listenerFault;

    public SolveCall(
        Instance instance, Method method, SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellationToken)
    {
        (this.instance, this.method, this.options, this.progress) = (instance, method, options, progress);
        incumbent = new Incumbent(instance, Tell);
        (everything, methodOnly) = (new StopSignal(cancellationToken), new StopSignal(cancellationToken));
    }

    /// <summary>Runs from the moment of the call, against the time limit.</summary>
    public Stopwatch Clock { get; init; } = Stopwatch.StartNew();

    public SolveResult Solve()
    {
        var keptBack = SecondsPerOperation * instance.Operations.Length;
        var whole = new TimeLimit(Supervision.SecondsToWork(options, keptBack) - Clock.Elapsed.TotalSeconds, everything.Token);
        var (lastPass, lastPassSeconds) = ChooseLastPass(whole.SecondsLeft);
        var timeLimit = new TimeLimit(whole.SecondsLeft - lastPassSeconds, methodOnly.Token);
        var run = new Run(instance, options, incumbent, timeLimit) { ExplainInfeasibility = ConflictShrinker.Explain };
        Supervision.Await(Workers.Start(() => RunMethod(run)), run, extraGrace: keptBack / 3);
        if (lastPass is not null && incumbent.Plan is not null && !whole.HasPassed)
        {
            var rest = new Run(instance, options, incumbent, whole.Within(whole.SecondsLeft));
            Supervision.Await(Workers.Start(() => lastPass(rest)), rest);
        }

        var ranOutOfTime = timeLimit.HasPassed && !methodOnly.Token.IsCancellationRequested;
        var last = NearMissFaults.AddTo(incumbent.Close(), instance, incumbent.Nearest);
        Stop();
        listenerFault?.Throw();
        var result = run.Log.AddTo(Results.From(instance, last, method.Name, Clock.Elapsed));

        // A method that gave up, or was stopped, would gain nothing from a longer limit.
        return result.Status == SolveStatus.Unknown && ranOutOfTime ? result with { Reasons = [.. result.Reasons, TimeRanOut] } : result;
    }

    /// <summary>After a fault too, no thread goes on working or reporting.</summary>
    public void Dispose()
    {
        incumbent.Silence();
        everything.Dispose();
        methodOnly.Dispose();
    }

    /// <summary>What chooses among equally good plans once the method is done, and how much of the time is kept for it.</summary>
    private (Action<Run>? Pass, double Seconds) ChooseLastPass(double seconds)
    {
        if (method.Paper is not null || instance.Jobs.Length == 0)
        {
            return (null, 0);
        }

        if (options is { StayCloseToStart: true, Start: { } former })
        {
            return (run => StabilitySearch.Improve(run, former), double.IsFinite(seconds) ? StabilitySearch.Share * seconds : 0);
        }

        return method is Portfolio or SearchOnly && Thrift.Suits(instance)
            ? (Thrift.Improve, Thrift.Seconds(instance, seconds)) : (null, 0);
    }

    private void Stop()
    {
        everything.Raise();
        methodOnly.Raise();
    }

    private void RunMethod(Run run)
    {
        if (instance.Jobs.Length == 0)
        {
            incumbent.Offer(new Plan(instance, []));
            return;
        }

        if (Infeasibility.FindDirect(instance).ToArray() is { Length: > 0 } reasons)
        {
            incumbent.ProveInfeasible(reasons);
            return;
        }

        if (!method.RaisesQuickBounds)
        {
            LowerBounds.Raise(run);
        }

        try
        {
            method.Solve(run);
        }
        catch (Exception fault) when (NativeSolvers.AreMissing(fault))
        {
            throw new PlatformNotSupportedException($"{NativeSolvers.Missing}, and the method {method.Name} needs them.", fault);
        }
    }

    private void Tell(BestSoFar best)
    {
        try
        {
            progress?.Report(Results.Progress(instance, best, method.Name, Clock.Elapsed));
        }
        catch (Exception fault)
        {
            // This thread may be inside a native solver, which an exception must not cross.
            listenerFault = ExceptionDispatchInfo.Capture(fault);
            incumbent.Silence();
            Stop();
        }

        if (best.IsSettled)
        {
            methodOnly.Raise();
        }
    }
}
