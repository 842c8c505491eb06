using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Kiln.Bounds;
using Kiln.Explaining;
using Kiln.Explaining.Conflicts;
using Kiln.Instances;
using Kiln.Running;
using Kiln.Search;

namespace Kiln.Solving;

/// <summary>One run of a method on fixed lots: the run itself, a last pass over its plan, and the checked result.</summary>
internal sealed class SolveCall : IDisposable
{
    /// <summary>Kept back from the time limit for building and checking the schedule.</summary>
    private const double SecondsPerOperation = 6e-6;

    public const string TimeRanOut = "The time ran out; a longer limit may find a schedule, or a proof that there is none.";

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
        this.instance = instance;
        this.method = method;
        this.options = options;
        this.progress = progress;
        incumbent = new Incumbent(instance, Tell);
        everything = new StopSignal(cancellationToken);
        methodOnly = new StopSignal(cancellationToken);
        Former = options.StayCloseToStart ? options.Former ?? options.Start : null;
    }

    /// <summary>Runs from the moment of the call, against the time limit.</summary>
    public Stopwatch Clock { get; init; } = Stopwatch.StartNew();

    /// <summary>The time for the work, where that is a part of a longer call. Null: what the options' time limit leaves for it.</summary>
    public double? Seconds { get; init; }

    /// <summary>The schedule that the last pass keeps the plan close to; null if there is none.</summary>
    public Schedule? Former { get; init; }

    /// <summary>Whether a last pass chooses among equally good plans.</summary>
    public bool HasLastPass { get; init; } = true;

    /// <summary>Whether a proof that there is no plan is traced to a few jobs and rules, which takes time.</summary>
    public bool ExplainsInfeasibility { get; init; } = true;

    /// <summary>Told of each improvement before the progress is. The method's run ends once it answers true.</summary>
    public Func<BestSoFar, bool>? IsEnough { get; init; }

    public MethodLog Log { get; init; } = new();

    /// <summary>The time that the result of a problem takes to build and check.</summary>
    public static double SecondsKeptBack(Instance instance) => SecondsPerOperation * instance.Operations.Length;

    public SolveResult Solve() => Log.AddTo(Results.From(instance, Search(), method.Name, Clock.Elapsed));

    /// <summary>Does the work, and gives what is known at its end. Nothing of that has been checked.</summary>
    public BestSoFar Search()
    {
        var keptBack = SecondsKeptBack(instance);
        var whole = new TimeLimit((Seconds ?? Supervision.SecondsToWork(options, keptBack)) - Clock.Elapsed.TotalSeconds, everything.Token);
        var (lastPass, lastPassSeconds) = ChooseLastPass(whole.SecondsLeft);
        var timeLimit = new TimeLimit(whole.SecondsLeft - lastPassSeconds, methodOnly.Token);
        var run = new Run(instance, options, incumbent, timeLimit)
        {
            Log = Log,
            ExplainInfeasibility = ExplainsInfeasibility ? ConflictShrinker.Explain : _ => Run.RuledOutBySearch,
        };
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

        // A method that gave up, or was stopped, would gain nothing from a longer limit.
        return last is { Plan: null, Infeasible: false } && ranOutOfTime
            ? last with { Reasons = [.. last.Reasons.DefaultIfEmpty(Results.NoAnswer), TimeRanOut] }
            : last;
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
        if (!HasLastPass || method.Paper is not null || instance.Jobs.Length == 0)
        {
            return (null, 0);
        }

        if (Former is { } former)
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
        var isEnough = false;
        try
        {
            isEnough = IsEnough?.Invoke(best) == true;
            progress?.Report(Results.Progress(instance, best, method.Name, Clock.Elapsed));
        }
        catch (Exception fault)
        {
            // This thread may be inside a native solver, which an exception must not cross.
            listenerFault = ExceptionDispatchInfo.Capture(fault);
            incumbent.Silence();
            Stop();
        }

        if (best.IsSettled || isEnough)
        {
            methodOnly.Raise();
        }
    }
}
