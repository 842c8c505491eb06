using Kiln.Instances;
using Kiln.Mip;
using Kiln.Papers;
using Kiln.Running;
using Kiln.Solving;
using Kiln.Tests.Support;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Papers.Trindade;

public class TrindadeTests
{
    private static readonly string[] Names = ["assignment-mip", "symmetry-mip", "arc-flow"];

    public static TheoryData<string> Models => [.. Names];

    public static IEnumerable<object[]> ModelsAndSolvers =>
        from name in Names from solver in Enum.GetValues<MipSolver>() select new object[] { name, solver };

    [Theory]
    [MemberData(nameof(ModelsAndSolvers))]
    public void The_model_alone_finds_and_proves_the_optimum_of_brute_force(string name, MipSolver solver)
    {
        var (method, never) = ((MipMethod)Methods.Find(name), new TimeLimit(double.PositiveInfinity, default));
        for (var seed = 0; seed < 12; seed++)
        {
            var problem = Draw(seed, leastSize: name == "arc-flow" ? 1 : 0);
            var (model, optimum) = (method.Formulate(Runs.Start(problem), null), BruteForce.Solve(problem).Costs[0]);
            var (bounds, last) = (new List<Int128>(), (Solution)null);

            new MipSearch(model.Model, solver, never) { OnSolution = found => last = found, OnBound = bounds.Add }.Run();

            var plan = Sequencing.Earliest(problem.Instance, model.Decode(last));
            Assert.True(Sequencing.IsValid(problem.Instance, plan));
            Assert.Equal((seed, optimum, optimum), (seed, plan.Costs[0], bounds.Max()));
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_starting_plan_is_a_solution_of_the_model(string name)
    {
        var method = (MipMethod)Methods.Find(name);
        for (var seed = 0; seed < 30; seed++)
        {
            var run = Runs.Start(Draw(seed, leastSize: 1, jobs: 15));
            var start = method.StartingPlan(run);
            var formulation = method.Formulate(run, start);

            var values = formulation.Encode(start).Values;

            Assert.All(formulation.Model.Variables, variable => Assert.InRange(values[variable.Index], variable.Lower, variable.Upper));
            Assert.All(formulation.Model.Rows, row =>
                Assert.InRange(row.Variables.Zip(row.Coefficients, (index, factor) => values[index] * factor).Sum(), row.Lower, row.Upper));
        }
    }

    [Theory]
    [MemberData(nameof(ModelsAndSolvers))]
    public void The_method_improves_on_its_starting_plan(string name, MipSolver solver)
    {
        // No two jobs share an oven. Longest first gives 3 + 2 + 2 and 3 + 2; the optimum is 3 + 3 and 2 + 2 + 2.
        var result = Solve(Ovens(2, (3, 6), (3, 7), (2, 6), (2, 7), (2, 6)), name, solver);
        Assert.Equal((SolveStatus.Optimal, 6), (result.Status, result.Objective));
        Assert.NotNull(result.ModelSize);
    }

    [Fact]
    public void Huge_numbers_go_to_exact_arithmetic_unless_a_solver_is_chosen()
    {
        // Two of the three jobs share an oven, at best the shorter two.
        var problem = Ovens(2, (30_000_001, 6), (30_000_002, 7), (30_000_005, 6));

        var (chosen, left) = (Solve(problem, "arc-flow", MipSolver.Highs), Solve(problem, "arc-flow"));

        Assert.Contains("too large for highs", Assert.Single(chosen.Notes));
        Assert.DoesNotContain("highs", chosen.BoundSource);
        Assert.Equal((SolveStatus.Optimal, 60_000_003), (left.Status, left.Objective));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_job_that_fits_no_oven_is_infeasible_and_no_jobs_are_optimal(string name)
    {
        Assert.Equal(SolveStatus.Infeasible, Solve(Ovens(2, (3, 11), (2, 1)), name).Status);
        Assert.Equal(SolveStatus.Optimal, Solve(Ovens(2), name).Status);
    }

    [Fact]
    public void Whatever_is_out_of_scope_is_named()
    {
        static string Reason(Problem problem, string name = "arc-flow") =>
            Assert.Throws<UnsupportedProblemException>(() => Solve(problem, name)).Reason;

        Assert.Contains("release", Reason(new([Oven()], [new("A", [Bake(1)]) { Release = 1 }])));
        Assert.Contains("different capacities", Reason(new([Oven(), Oven(5, "small")], [new("A", [Bake(1)])])));
        Assert.Contains("only some of the machines", Reason(new([Oven(), Oven(10, "other")], [new("A", [Bake(1)])])));
        Assert.Contains("size 0", Reason(Ovens(1, (1, 0), (1, 2))));
        Assert.Contains("too many", Reason(Ovens(8, [.. Enumerable.Repeat((1m, 1m), 2000)]), "assignment-mip"));
    }

    private static SolveResult Solve(Problem problem, string name, MipSolver? solver = null) =>
        Solver.Solve(problem, new() { Method = name, MipSolver = solver, Threads = 1, TimeLimit = TimeSpan.FromMinutes(1) });

    private static Problem Ovens(int count, params (decimal Duration, decimal Size)[] jobs) => Ovens(count, true, jobs);

    private static Problem Ovens(int count, bool batches, (decimal Duration, decimal Size)[] jobs) => new(
        [.. Enumerable.Range(1, count).Select(oven => (batches ? Oven(10, $"M{oven}") : new($"M{oven}")) with { Group = "oven" })],
        [.. jobs.Select((job, index) => new Job($"J{index}", [Bake(job.Duration)]) { Size = job.Size })]);

    /// <summary>One in five has one-at-a-time machines.</summary>
    private static Problem Draw(int seed, int leastSize, int jobs = 5)
    {
        var random = new Random(seed);
        var largest = random.Next(4, 11);
        var drawn = Enumerable.Range(0, jobs).Select(_ => (random.Next(1, 8) * 0.5m, (decimal)random.Next(leastSize, largest + 1)));
        return Ovens(random.Next(1, 4), seed % 5 > 0, [.. drawn]);
    }
}
