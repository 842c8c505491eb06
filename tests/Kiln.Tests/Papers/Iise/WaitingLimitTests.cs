using static Kiln.Tests.Papers.BuscherShen.FlowProblems;

namespace Kiln.Tests.Papers.Iise;

public sealed class WaitingLimitTests
{
    private static readonly Term[] Goals = [Term.Makespan, Term.MaxTardiness];

    /// <summary>Step 1 on these: A, B and C are quicker on M1 and go by 1, 2, 5; D and E follow by 3, 1 on M2.</summary>
    private static readonly Problem FiveJobs =
        Chambers(Board("A", 6, 1, 2, due: 10), Board("D", 4, 4, 3), Board("C", 4, 5, 6), Board("E", 3, 12, 1), Board("B", 6, 2, 9));

    /// <summary>They cannot share a batch. X first: makespan 7, tardiness 1. Y first: makespan 11, tardiness 0.</summary>
    private static readonly Problem TwoJobs = Chambers(Board("X", 6, 1, 5), Board("Y", 6, 5, 1, due: 6));

    [Fact]
    public void Jrffjr_follows_the_papers_steps()
    {
        // Step 2: B does not fit with A; C fills A's batch, D fills B's, and E is alone. They take AC (5, 6), DB (4, 9), E (12, 1).
        // Step 3: DB, AC, E. Step 4: DB runs 0-4 and 4-13.
        // Step 5b: AC would wait 13 − 9 = 4, more than 1, so it starts at 13 − 5 − 1 = 7. A ends at 19 and is 9 late.
        // Step 5a: E starts at 12, and M2 waits for it until 24. It is on time, and the maximum tardiness stays 9.
        var result = Solver.Solve(FiveJobs, Options("jrffjr"));

        Assert.Equal("DB 0-4, AC 7-12, E 12-24", result.Schedule.On("M1"));
        Assert.Equal("DB 4-13, AC 13-19, E 24-25", result.Schedule.On("M2"));
        Assert.Equal(25 + 9, result.Objective);
    }

    [Fact]
    public void Jrnfjr_follows_the_papers_steps()
    {
        // Step 2: B closes A's batch, C joins B, and D opens a batch that E joins. They take A (1, 2), CB (5, 9), DE (12, 3).
        // Step 3 keeps that order. Steps 4 and 5a: every batch finds M2 free, and no job is late.
        var result = Solver.Solve(FiveJobs, Options("jrnfjr"));

        Assert.Equal("A 0-1, CB 1-6, DE 6-18", result.Schedule.On("M1"));
        Assert.Equal("A 1-3, CB 6-15, DE 18-21", result.Schedule.On("M2"));
        Assert.Equal(21, result.Objective);
    }

    [Theory]
    [InlineData("wait-mip-weighted", Flow.SameOrder)]
    [InlineData("wait-mip-weighted", Flow.Free)]
    [InlineData("wait-mip-goal", Flow.SameOrder)]
    public void A_model_agrees_with_brute_force(string method, Flow flow) => Assert.All(Enumerable.Range(0, 24), seed =>
    {
        var problem = Draw(seed, flow == Flow.Free ? 3 : 4, 2, flow, Goals, maxWait: new int?[] { 0, 1, 3, null }[seed / 6]);
        var options = Options(method, seed % 4 < 2 ? "symmetry=break" : "symmetry=keep") with { MipSolver = SolverFor(seed) };

        AgreesWithBruteForce(problem, options, Flow.SameOrder);
    });

    [Theory]
    [InlineData("wait-mip-weighted", "symmetry=break")]
    [InlineData("wait-mip-goal", "tardiness-target=20.5")]
    public void The_heuristic_plan_is_a_solution_of_the_model(string method, string setting) => Assert.All(
        Enumerable.Range(0, 20),
        seed => StartSatisfiesTheModel(Draw(seed, 8, 2, Flow.SameOrder, Goals, maxWait: seed % 4), Options(method, setting)));

    [Theory]
    [InlineData("makespan-target=11", 11)] // X first misses by 0 + 1, Y first by 0 + 0.
    [InlineData("makespan-target=10.5", 11)] // 1 against 0.5.
    [InlineData("makespan-target=9.5", 8)] // 1 against 1.5.
    [InlineData("tardiness-target=1000", 8)] // 7 against 11.
    public void Targets_choose_the_plan_and_give_no_bound(string target, decimal cost)
    {
        var result = Solver.Solve(TwoJobs, Options("wait-mip-goal", target));

        Assert.Equal(cost, result.Objective);
        Assert.True(result.LowerBound <= 8);
    }

    [Theory]
    [InlineData("makespan-target=-1")]
    [InlineData("tardiness-target=soon")]
    [InlineData("tardiness-target=0.0000001")]
    public void A_bad_target_is_named(string target) => Assert.Contains(
        target.Split('=')[0],
        Assert.Throws<InvalidOptionsException>(() => Solver.Solve(TwoJobs, Options("wait-mip-goal", target))).Message);

    [Fact]
    public void Problems_beyond_the_paper_are_refused()
    {
        Assert.Contains("two steps", Refusal(FourByFour()));
        Assert.Contains("maxWait", Refusal(Chambers(Board("A", 1, 1, 1), Job("B", 1, 1))));
        Assert.Contains("release", Refusal(Chambers(Board("A", 1, 1, 1) with { Release = 1 })));
        Assert.Contains("totalTardiness", Refusal(TwoJobs.WithObjective(Objective.Minimize(Term.TotalTardiness))));

        static string Refusal(Problem problem) =>
            Assert.Throws<UnsupportedProblemException>(() => Solver.Solve(problem, Options("jrffjr"))).Reason;
    }

    private static Problem Chambers(params Job[] jobs) =>
        new(Machines(10, 10), jobs, Objective.Minimize(Goals.Select(term => new WeightedTerm(term, 1))), flow: Flow.SameOrder);

    private static Job Board(string id, decimal size, int first, int second, int due = 30) =>
        new(id, new Operation("M1", first), new Operation("M2", second) { MaxWait = 1 }) { Size = size, Due = due };
}
