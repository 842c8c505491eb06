using System.Collections.Immutable;
using Kiln.Generating;
using Kiln.Tests.Support;

namespace Kiln.Tests;

public sealed class ChungTests
{
    /// <summary>Table 2 of Chung, Tai and Pearn (2009). The sizes sum to 1520, so η = ⌈1520 / 450⌉ = 4.</summary>
    private static readonly Problem SevenJobs =
        Ovens(2, 450, (50, 6, 160), (200, 40, 120), (240, 8, 90), (180, 10, 190), (400, 80, 290), (300, 30, 160), (150, 80, 200));

    [Theory]
    [InlineData("h1", 430)]
    [InlineData("h2", 480)]
    [InlineData("mixed-h", 430)]
    public void The_seven_jobs_give_row_7SL2_of_Table_5(string method, int makespan) =>
        Assert.Equal(makespan, Solve(SevenJobs, method).Objective);

    /// <summary>The proof takes many seconds, so the run ends at the first plan that is as short as the paper's.</summary>
    [Fact]
    public void Model_P_reaches_the_papers_430()
    {
        var stop = new CancellationTokenSource();
        var progress = new Progress<SolveProgress>(now => _ = now.Objective == 430 ? stop.CancelAsync() : null);

        var result = Solver.Solve(SevenJobs, new() { Method = "model-p", TimeLimit = TimeSpan.FromMinutes(2) }, progress, stop.Token);

        Assert.Equal(430, result.Objective);
    }

    // Phase I with α = 0.2 and β = 0.4, so that βη = 1.6:
    //   t = 6    {1}, pt 160, reach 32. Job 3 comes at 8; 160 + 90 ≤ 256, so put off.
    //   t = 8    {1, 3}. Job 4 comes at 10; 50 + 240 + 180 > 450, so put off.
    //   t = 10   {4, 1} (3 does not fit), pt 190, reach 38. Job 6 comes at 30; 230 + 300 > 450, so put off.
    //   t = 30   {4, 1}. Job 2 comes at 40; 190 + 160 + 120 > 304 and 430 ≤ 450, so {1, 2, 4} is formed; t = 220.
    //   All have arrived, so longest first: {5}, {7, 6}, {3}.
    // As (ready, duration) they are {1,2,4} (40, 190), {5} (80, 290), {6,7} (80, 200) and {3} (8, 90).
    // H1 takes {3}, {1,2,4}, {5}, {6,7}, each to the machine that is free first: M1 at 0, M2 at 0, M1 at 98, M2 at 230.
    [Theory]
    [InlineData("h1")]
    [InlineData("mixed-h")]
    public void H1_gives_the_plan_of_Figure_4(string method) => Assert.Equal(
        ["M1 8-98 3", "M1 98-388 5", "M2 40-230 124", "M2 230-430 67"], Lines(Solve(SevenJobs, method, ("alpha", "0.2"), ("beta", "0.4"))));

    // The same batches by T: {5} 370, {6,7} 280, {1,2,4} 230, {3} 98. In turn they go to M1, M2, M1, M2, and each runs its own by
    // ready time.
    [Fact]
    public void H2_deals_the_batches_in_turn() => Assert.Equal(
        ["M1 40-230 124", "M1 230-520 5", "M2 8-98 3", "M2 98-298 67"], Lines(Solve(SevenJobs, "h2", ("alpha", "0.2"), ("beta", "0.4"))));

    // By least load, {1,2,4} goes to M2 (280 < 370) and {3} to M1 (370 < 510).
    [Fact]
    public void H2_by_least_load_finds_the_optimum_that_the_papers_H2_missed() => Assert.Equal(
        ["M1 8-98 3", "M1 98-388 5", "M2 40-230 124", "M2 230-430 67"],
        Lines(Solve(SevenJobs, "h2", ("alpha", "0.2"), ("beta", "0.4"), ("lpt", "least-load"))));

    // No two jobs share a batch. With α = 0 they are formed as {1}, {2}, then {3}. H1 starts 1 and 2 at 0, and 3 follows 2 at 2,
    // ending at 12.
    // H2 sorts T = 11, 3, 2 and deals 3 and 2 to M1, 1 to M2: 2 from 0 to 2, then 3 until 12. By least load 3 has M1 alone and ends at 11.
    [Fact]
    public void MixedH_takes_H2s_plan_where_that_is_shorter()
    {
        var problem = Ovens(2, 10, (6, 0, 3), (6, 0, 2), (6, 1, 10));

        Assert.Equal(12, Solve(problem, "h1", ("alpha", "0")).Objective);
        Assert.Equal(["M1 1-11 3", "M2 0-3 1", "M2 3-5 2"], Lines(Solve(problem, "mixed-h", ("alpha", "0"), ("lpt", "least-load"))));
    }

    // Section 4: Model N finds 4 batches, Model P gives 430 with 4 and no less with 5, and CMA stops.
    [Fact]
    public void CMA_takes_the_papers_steps_and_claims_no_proof()
    {
        var result = Solve(SevenJobs, "cma");

        Assert.Equal(
            ["Model N: 4 batches", "Model P with 4 batches: makespan 430", "Model P with 5 batches: makespan 430"],
            result.Notes.Select(note => note.Split(',')[0]));
        Assert.Equal((SolveStatus.Feasible, 430m), (result.Status, result.Objective.Value));
    }

    // One batch would wait for the short job: 5 + 10 = 15. Two run from 0 to 10 and from 10 to 11.
    [Fact]
    public void CMA_adds_a_batch_while_that_helps() =>
        Assert.Equal(["M1 0-10 1", "M1 10-11 2"], Lines(Solve(Ovens(1, 10, (5, 0, 10), (5, 5, 1)), "cma")));

    [Theory]
    [InlineData(MipSolver.CpSat, 30)]
    [InlineData(MipSolver.Highs, 5)]
    [InlineData(MipSolver.Scip, 5)]
    public void Model_P_agrees_with_brute_force(MipSolver solver, int count) => Assert.All(Enumerable.Range(0, count), seed =>
    {
        var problem = Drawn(seed, solver == MipSolver.CpSat ? 5 : 4);

        var result =
            Solver.Solve(problem, new() { Method = "model-p", MipSolver = solver, Threads = 1, TimeLimit = TimeSpan.FromMinutes(1) });

        Assert.Equal((SolveStatus.Optimal, BruteForce.Solve(problem).Values[0]), (result.Status, result.Objective.Value));
    });

    [Fact]
    public void The_other_methods_never_claim_too_much() => Assert.All(Enumerable.Range(0, 20), seed =>
    {
        var problem = Drawn(seed, 5);
        var optimum = BruteForce.Solve(problem).Values[0];
        var (h1, h2, mixed, cma) = (Solve(problem, "h1"), Solve(problem, "h2"), Solve(problem, "mixed-h"), Solve(problem, "cma"));

        Assert.Equal(Math.Min(h1.Objective.Value, h2.Objective.Value), mixed.Objective);
        Assert.All([h1, h2, mixed, cma], result => Assert.InRange(optimum, result.LowerBound.Value, result.Objective.Value));
    });

    [Fact]
    public void CMA_has_a_plan_even_with_no_time_for_a_model() =>
        Assert.NotNull(Solver.Solve(Drawn(0, 15), new() { Method = "cma" }, null, new CancellationToken(true)).Schedule);

    [Fact]
    public void Another_term_or_a_setting_out_of_range_is_refused()
    {
        Assert.Throws<UnsupportedProblemException>(() => Solve(SevenJobs.WithObjective(Objective.Minimize(Term.BusyTime)), "h1"));
        Assert.Contains("from 0 to 1", Assert.Throws<InvalidOptionsException>(() => Solve(SevenJobs, "h1", ("alpha", "2"))).Message);
    }

    private static Problem Drawn(int seed, int jobs) => Recipe.Find("chung").Make(
        seed, ("jobs", $"{jobs}"), ("machines", $"{1 + (seed % 2)}"), ("duration", "1-20"), ("release", "0-15"), ("size", "50-300"));

    private static Problem Ovens(int count, int capacity, params (int Size, int Ready, int Duration)[] jobs) => new(
        Enumerable.Range(1, count).Select(number => Shop.Oven(capacity, $"M{number}") with { Group = "oven" }),
        jobs.Select((job, index) => new Job($"{index + 1}", Shop.Bake(job.Duration)) { Size = job.Size, Release = job.Ready }));

    private static SolveResult Solve(Problem problem, string method, params (string Name, string Value)[] settings)
    {
        var given = settings.ToImmutableDictionary(setting => setting.Name, setting => setting.Value);
        return Solver.Solve(problem, new() { Method = method, TimeLimit = TimeSpan.FromMinutes(2), Settings = given });
    }

    private static string[] Lines(SolveResult result) => [.. result.Schedule.Batches.Select(batch =>
        $"{batch.Machine} {batch.Start}-{batch.End} {string.Concat(batch.Operations.Select(step => step.Job))}")];
}
