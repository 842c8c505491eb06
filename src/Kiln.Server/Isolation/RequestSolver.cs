using System.Diagnostics;
using Kiln.Formats;
using Kiln.Planning;
using Kiln.Planning.SettingAside;
using Kiln.Server.Runs;
using Kiln.Server.Storage;

namespace Kiln.Server.Isolation;

/// <summary>Solves one request, and reports better plans and bounds on the way.</summary>
internal sealed class RequestSolver(SolveRequest request, Action<RunResult> report) : IProgress<SolveProgress>
{
    /// <summary>Checking and writing a large plan takes long, so the pause grows until that is a tenth of the time.</summary>
    private const double LeastPause = 0.25, PausePerSecondOfReporting = 9;

    /// <summary>
    /// A new process on a busy machine can spend all of a short limit on compiling Kiln's code. Such a run may go on until its first
    /// plan, for less than the time after which its worker takes it to hang.
    /// </summary>
    private const double ShortLimit = 1, Overtime = 5;

    /// <summary>A run that goes on from its saved plan keeps aside what that plan does, since the saved bound is of the rest.</summary>
    private LoadedProblem problem = StoredText.ReadProblem(request.Problem, request.IsFromTables)
        .SettingAside(request is { SetsAside: true, Start: { } start } ? StoredText.SetAsideIn(start) : []);

    private SolveProgress? unreported;

    public RunResult Solve(CancellationToken stop)
    {
        if (request.Promise is { } question)
        {
            return question.Solve(problem, request, stop);
        }

        if (request.Terms is [var first, var second])
        {
            return Trade(first, second, stop);
        }

        var result = Minimise(request.Seconds, this, stop);
        if (result.Status == SolveStatus.Unknown && request.Seconds < ShortLimit && !stop.IsCancellationRequested)
        {
            // Never disposed: a solver thread that was left behind may still report.
            var planned = CancellationTokenSource.CreateLinkedTokenSource(stop);
            result = Minimise(Overtime, new UntilFirstPlan(planned), planned.Token);
        }

        // Until there is a plan, it is open which orders a bound would be about.
        return YieldOf(request.SetsAside && result.Schedule is null ? result with { LowerBound = null, BoundSource = null } : result);
    }

    /// <summary>Where orders may yet be set aside, a proof that there is no plan must not end the run.</summary>
    public void Report(SolveProgress value)
    {
        if (!request.SetsAside || value.Objective is not null)
        {
            Volatile.Write(ref unreported, value);
        }
    }

    private SolveResult Minimise(double seconds, IProgress<SolveProgress> listener, CancellationToken stop)
    {
        var options = new SolveOptions
        {
            TimeLimit = TimeSpan.FromSeconds(seconds),
            Seed = request.Seed,
            Threads = request.Threads,
            Start = request.Start is null ? null : StoredText.ReadSchedule(request.Start),
        };
        if (!request.SetsAside)
        {
            return Follow(options, listener, stop);
        }

        return Triage.Solve(problem, options, SolveRest, stop).Result;

        SolveResult SolveRest(LoadedProblem rest, SolveOptions run)
        {
            problem = rest;
            return Follow(run, listener, stop);
        }
    }

    private SolveResult Follow(SolveOptions options, IProgress<SolveProgress> listener, CancellationToken stop)
    {
        var solving = Solver.SolveAsync(problem.Problem, options, listener, stop);
        for (var (pause, hasPlan) = (LeastPause, false); Task.WaitAny([solving], TimeSpan.FromSeconds(pause)) < 0;)
        {
            var clock = Stopwatch.StartNew();
            if (Interlocked.Exchange(ref unreported, null) is { } progress)
            {
                var result = progress.GetResult();

                // Why it "ended" without a plan is not yet for saying.
                report(YieldOf(result.Status == SolveStatus.Unknown ? result with { Reasons = [] } : result));
                hasPlan = result.Schedule is not null;
            }

            // The first plan is never kept waiting.
            pause = Math.Max(LeastPause, hasPlan ? PausePerSecondOfReporting * clock.Elapsed.TotalSeconds : 0);
        }

        return solving.GetAwaiter().GetResult();
    }

    private RunResult Trade(Term first, Term second, CancellationToken stop)
    {
        var limit = TimeSpan.FromSeconds(request.Seconds);
        var options = new ParetoOptions { TimeLimit = limit, Seed = request.Seed, Threads = request.Threads, SavesPoints = true };
        var front = ParetoSolver.Solve(problem.Problem, first, second, options, stop);
        var documents = front.Points.Index()
            .ToDictionary(point => Documents.Point(point.Index + 1), point => TextOf(point.Item.Result));
        documents[Documents.Front] = Wire.Write(Front.Of(front));
        return new(null, documents);
    }

    private RunResult YieldOf(SolveResult result) => new(Outcome.Of(result), new() { [Documents.Plan] = TextOf(result) });

    private string TextOf(SolveResult result) => StoredText.Of(problem, result);

    private sealed class UntilFirstPlan(CancellationTokenSource stop) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            if (value.Objective is not null)
            {
                _ = stop.CancelAsync();
            }
        }
    }
}
