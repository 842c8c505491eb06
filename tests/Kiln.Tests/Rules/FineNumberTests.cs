using Kiln.Tests.Support;

namespace Kiln.Tests;

/// <summary>Times with nine decimals become whole numbers near 10^10, where the native solvers' own arithmetic is at its limit.</summary>
public sealed class FineNumberTests
{
    public static IEnumerable<object[]> ModelsAndSolvers =>
        from name in new[] { "assignment-mip", "symmetry-mip", "arc-flow", "model-p" }
        from solver in Enum.GetValues<MipSolver>()
        select new object[] { name, solver };

    [Fact]
    public void Cp_sat_keeps_the_optimum_that_its_presolve_can_lose()
    {
        // The second job is released at 10 and takes 5.818818899, and the others fit around it.
        Job[] jobs =
        [
            Job("A", 240, 5.009368695m, "a", release: 7) with { Deadline = 21 },
            Job("B", 70, 5.818818899m, "b", release: 10),
            Job("C", 270, 1.838265716m, "a", release: 6),
            Job("D", 170, 2.69339598m, "b", release: 10) with { Deadline = 29 },
        ];

        var result = Solve(new Problem(Ovens(2), jobs), "cp-sat");

        Assert.Equal((SolveStatus.Optimal, 15.818818899m), (result.Status, result.Objective));
    }

    [Fact]
    public void Cp_sat_proves_the_optimum_of_brute_force() => Assert.All(Enumerable.Range(0, 250), seed =>
    {
        var problem = Draw(seed, hasRules: true);
        var optimum = BruteForce.Solve(problem);

        var result = Solve(problem, "cp-sat");

        Assert.Equal(
            (optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, optimum?.Values[0]), (result.Status, result.Objective));
    });

    [Theory]
    [MemberData(nameof(ModelsAndSolvers))]
    public void No_model_on_any_solver_claims_more_than_is_true(string method, MipSolver solver) =>
        Assert.All(Enumerable.Range(0, 12), seed =>
    {
        var problem = Draw(seed, hasRules: false);
        var optimum = BruteForce.Solve(problem).Values[0];

        var result = Solve(problem, method, solver);

        Assert.InRange(optimum, result.LowerBound.Value, result.Objective.Value);
    });

    [Fact]
    public void The_default_method_claims_no_more_than_is_true() => Assert.All(Enumerable.Range(0, 40), seed =>
    {
        var problem = Draw(seed, hasRules: false);

        var result = Solver.Solve(problem, new() { Threads = 1, Iterations = 20_000, TimeLimit = Timeout.InfiniteTimeSpan });

        Assert.InRange(BruteForce.Solve(problem).Values[0], result.LowerBound.Value, result.Objective.Value);
    });

    private static Problem Draw(int seed, bool hasRules)
    {
        var random = new Random(seed);
        var jobs = Enumerable.Range(0, random.Next(4, 6)).Select(index =>
        {
            var duration = random.NextInt64(1_000_000_000, 7_000_000_000) / 1e9m;
            var job = Job($"J{index}", 50 * random.Next(1, 7), duration, family: null, release: 0);
            return !hasRules ? job : job with
            {
                Operations = [job.Operations[0] with { Family = random.Next(2) == 0 ? "a" : "b" }],
                Release = random.Next(12),
                Deadline = random.Next(2) == 0 ? random.Next(16, 30) : null,
            };
        });
        return new Problem(Ovens(2), [.. jobs]);
    }

    private static Job Job(string id, decimal size, decimal duration, string family, decimal release) =>
        new(id, new Operation("oven", duration) { Family = family }) { Size = size, Release = release };

    private static IEnumerable<Machine> Ovens(int count) =>
        Enumerable.Range(0, count).Select(index => new Machine($"M{index}") { Group = "oven", Capacity = 450 });

    private static SolveResult Solve(Problem problem, string method, MipSolver? solver = null) =>
        Solver.Solve(problem, new() { Method = method, MipSolver = solver, Threads = 1, TimeLimit = TimeSpan.FromMinutes(1) });
}
