using Kiln.Tests.Support;

namespace Kiln.Tests;

/// <summary>Holds every general method to the same answers, through the public entry point.</summary>
public sealed class EveryMethodTests
{
    private const string Search = "search";
    private static readonly string[] Names = [null, Search, "cp-sat"];

    public static TheoryData<string> Methods => [.. Names];

    public static IEnumerable<object[]> Cases =>
        Names.SelectMany(_ => WorkedCases.All.Keys, (method, name) => new object[] { name, method });

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_worked_case_is_solved_to_its_optimum(string name, string method)
    {
        var (problem, optimum) = WorkedCases.All[name];

        var result = Solve(problem, method);

        var report = Checker.Check(problem, result.Schedule);
        Assert.Empty(report.Violations);
        Assert.Equal(optimum, report.Levels);
        Assert.True(result.LowerBound <= optimum[0]);
        Assert.True(method == Search || result.Status == SolveStatus.Optimal);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Tiny_problems_end_as_the_brute_force_says(string method) => Assert.All(Enumerable.Range(0, 150), seed =>
    {
        // Under the shop-floor rules the search alone misses a few optima. ShopRuleSearchTests says how few.
        var problem = RandomProblems.Tiny(seed, method == Search ? RandomProblems.Version1Rules : RandomProblems.AllRules);
        var optimum = BruteForce.Solve(problem);

        var result = Solve(problem, method);

        if (optimum is null)
        {
            Assert.Null(result.Schedule);
            Assert.NotEmpty(result.Reasons);
            Assert.True(method == Search || result.Status == SolveStatus.Infeasible);
            return;
        }

        Assert.NotNull(result.Schedule);
        var report = Checker.Check(problem, result.Schedule);
        Assert.Empty(report.Violations);
        Assert.Equal(optimum.Values, report.Levels);
        Assert.True(result.LowerBound <= optimum.Values[0]);
        Assert.True(method == Search || result.Status == SolveStatus.Optimal);
    });

    private static SolveResult Solve(Problem problem, string method) => Solver.Solve(problem, new SolveOptions
    {
        Method = method,
        Threads = method is null ? 2 : 1,
        Iterations = method == Search ? 100_000 : null,
        TimeLimit = TimeSpan.FromMinutes(1),
    });
}
