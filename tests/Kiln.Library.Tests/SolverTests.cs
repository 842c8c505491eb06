using Kiln.Formats;

namespace Kiln.Library.Tests;

public class SolverTests
{
    private static readonly SolveOptions Endless = new() { TimeLimit = Timeout.InfiniteTimeSpan, Threads = 2 };

    /// <summary>Too large to be proved, so only a budget, a fault or a cancellation ends its run.</summary>
    private static readonly Problem Shop = Example("heat-treatment.json");

    [Fact]
    public async Task Cancelling_returns_the_best_plan_so_far_and_ends_the_reports()
    {
        using var stop = new CancellationTokenSource();
        var reports = new List<SolveProgress>();
        var result = await Solver.SolveAsync(Shop, Endless, new Listener(now =>
        {
            reports.Add(now);
            if (now.Objective is not null)
            {
                stop.Cancel();
            }
        }), stop.Token);

        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.Equal((result.Objective, result.LowerBound), (reports[^1].Objective, reports[^1].LowerBound));
        Assert.Equal(result.Schedule, reports[^1].GetResult().Schedule);
        Assert.DoesNotContain(reports.Zip(reports.Skip(1)), pair =>
            pair.Second.Objective > pair.First.Objective || pair.Second.LowerBound < pair.First.LowerBound);
    }

    [Fact]
    public async Task A_token_that_is_already_cancelled_throws_nothing()
    {
        var result = await Solver.SolveAsync(Shop, Endless, null, new CancellationToken(canceled: true));

        Assert.Equal(result.Schedule is null ? SolveStatus.Unknown : SolveStatus.Feasible, result.Status);
    }

    [Theory]
    [InlineData("auto", "heat-treatment.json")]
    [InlineData("cp-sat", "papers/chung-seven-jobs.json")]
    [InlineData("model-p", "papers/chung-seven-jobs.json")]
    public async Task A_listener_that_throws_ends_the_run_with_its_exception(string method, string example)
    {
        var fault = new TimeoutException();
        var listener = new Listener(now => _ = now.Objective is null ? 0 : throw fault);

        var solving = Solver.SolveAsync(Example(example), Endless with { Method = method }, listener);

        Assert.Same(fault, await Record.ExceptionAsync(() => solving));
    }

    [Fact]
    public async Task Solves_of_one_problem_at_once_give_what_they_give_alone()
    {
        SolveOptions[] all = [.. Enumerable.Range(0, 4).Select(seed => Endless with { Seed = seed, Threads = 1, Iterations = 20_000 })];
        var alone = Array.ConvertAll(all, options => Solver.Solve(Shop, options).Schedule);

        var together = await Task.WhenAll(all.Select(options => Solver.SolveAsync(Shop, options)));

        Assert.Equal(alone, together.Select(result => result.Schedule));
        Assert.True(alone.Distinct().Count() > 1);
    }

    [Fact]
    public async Task Native_solvers_run_at_once()
    {
        var problem = Example("papers/buscher-one-oven-3-makespan.json");
        SolveOptions[] each =
        [
            Endless with { Method = "cp-sat" },
            .. Enum.GetValues<MipSolver>().Select(solver => Endless with { Method = "assignment-mip", MipSolver = solver }),
        ];

        var results = await Task.WhenAll(each.Concat(each).Select(options => Solver.SolveAsync(problem, options)));

        // The paper's optimum.
        Assert.All(results, result => Assert.Equal((SolveStatus.Optimal, 22), (result.Status, result.Objective)));
    }

    [Fact]
    public async Task Bad_options_and_refusals_have_their_own_exceptions()
    {
        await Assert.ThrowsAsync<InvalidOptionsException>(() => Solver.SolveAsync(Shop, new() { Threads = 0 }));
        await Assert.ThrowsAsync<InvalidOptionsException>(() => Solver.SolveAsync(Shop, new() { Method = "magic" }));
        await Assert.ThrowsAsync<InvalidOptionsException>(() => ParetoSolver.SolveAsync(Shop, Term.Makespan, Term.Makespan));
        await Assert.ThrowsAsync<UnsupportedProblemException>(() => Solver.SolveAsync(Shop, new() { Method = "arc-flow" }));
    }

    private static Problem Example(string name) => ProblemFile.Read(Path.Join(AppContext.BaseDirectory, "examples", name)).Problem;

    private sealed class Listener(Action<SolveProgress> hear) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => hear(value);
    }
}
