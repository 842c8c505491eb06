using System.Diagnostics;
using Kiln.Formats;
using Kiln.Server.Runs;
using Kiln.Server.Storage;

namespace Kiln.Server.Isolation;

/// <summary>Solves one order, and reports better plans and bounds on the way.</summary>
internal sealed class OrderSolver(Order order, Action<Yield> report) : IProgress<SolveProgress>
{
    /// <summary>Checking and writing a large plan takes long, so the pause grows until that is a tenth of the time.</summary>
    private const double LeastPause = 0.25, PausePerSecondOfReporting = 9;

    private readonly LoadedProblem problem = StoredText.ReadProblem(order.Problem);
    private SolveProgress? unreported;

    public Yield Solve(CancellationToken stop) => order.Terms is [var first, var second] ? Trade(first, second, stop) : Minimise(stop);

    public void Report(SolveProgress value) => Volatile.Write(ref unreported, value);

    private Yield Minimise(CancellationToken stop)
    {
        var options = new SolveOptions
        {
            TimeLimit = TimeSpan.FromSeconds(order.Seconds),
            Seed = order.Seed,
            Threads = order.Threads,
            Start = order.Start is null ? null : StoredText.ReadSchedule(order.Start),
        };
        var solving = Solver.SolveAsync(problem.Problem, options, this, stop);
        for (var pause = LeastPause; Task.WaitAny([solving], TimeSpan.FromSeconds(pause)) < 0;)
        {
            var clock = Stopwatch.StartNew();
            if (Interlocked.Exchange(ref unreported, null) is { } progress)
            {
                var result = progress.GetResult();

                // Why it "ended" without a plan is not yet for saying.
                report(YieldOf(result.Status == SolveStatus.Unknown ? result with { Reasons = [] } : result));
            }

            pause = Math.Max(LeastPause, PausePerSecondOfReporting * clock.Elapsed.TotalSeconds);
        }

        return YieldOf(solving.GetAwaiter().GetResult());
    }

    private Yield Trade(Term first, Term second, CancellationToken stop)
    {
        var limit = TimeSpan.FromSeconds(order.Seconds);
        var options = new ParetoOptions { TimeLimit = limit, Seed = order.Seed, Threads = order.Threads, SavesPoints = true };
        var front = ParetoSolver.Solve(problem.Problem, first, second, options, stop);
        var documents = front.Points.Index().ToDictionary(point => Documents.Point(point.Index), point => TextOf(point.Item.Result));
        documents[Documents.Front] = Wire.Write(Front.Of(front));
        return new(null, documents);
    }

    private Yield YieldOf(SolveResult result) => new(Outcome.Of(result), new() { [Documents.Plan] = TextOf(result) });

    private string TextOf(SolveResult result) => StoredText.Of(problem, result);
}
