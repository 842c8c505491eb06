using System.Collections.Immutable;
using Kiln.Bounds;
using Kiln.Bounds.Lagrangian;
using Kiln.Papers.WangLuh;
using Kiln.Tests.Support;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Papers.WangLuh;

public sealed class LagrangianTests
{
    private static readonly Objective Tardiness = Objective.Minimize(Term.SquaredTardiness);

    private static readonly Lazy<(Problem Problem, Optimum Optimum)[]> Solved =
        new(() => [.. Shops.Tiny(200).Select(problem => (problem, BruteForce.Solve(problem)))]);

    private static IEnumerable<(Problem Problem, Optimum Optimum)> Feasible => Solved.Value.Where(each => each.Optimum is not null);

    [Theory]
    [InlineData("subgradient", "free")]
    [InlineData("interleaved", "free")]
    [InlineData("conjugate", "free")]
    [InlineData("conjugate", "tied")]
    public void The_optimum_lies_between_the_dual_and_a_valid_plan(string update, string prices)
    {
        var (positive, tight) = (0, 0);
        foreach (var (problem, optimum) in Solved.Value)
        {
            // Called directly, so that Kiln's other bounds can neither hide the dual nor end the run.
            var run = Runs.Start(problem) with { Options = Options(300, ("update", update), ("batch-prices", prices)) };

            new LagrangianMethod().Solve(run);

            var (plan, bound) = (run.Incumbent.Plan, problem.Instance.Levels[0].ToValue(run.Incumbent.BestSoFar.Bounds[0]));
            Assert.True(plan is null || Checker.Check(problem, plan.ToSchedule()).Violations.Length == 0);
            if (optimum?.Values[0] is { } least)
            {
                Assert.InRange(bound, 0, least);
                (positive, tight) = (positive + (least > 0 ? 1 : 0), tight + (least > 0 && bound >= 0.9m * least ? 1 : 0));
            }
        }

        Assert.InRange(tight, positive / 2, positive);
        Assert.True(positive > 100);
    }

    [Fact]
    public void A_horizon_that_is_too_short_still_gives_a_bound() => Assert.All(Feasible, (each, seed) =>
    {
        var instance = each.Problem.Instance;
        var level = instance.Levels[0];
        var relaxed = new RelaxedProblem(new JobShop(instance, tied: false), new JobCost(instance, level), horizon: 1 + (seed % 6));
        var (ascent, timeLimit) = (new DualAscent(relaxed, Update.Conjugate), Runs.Start(each.Problem).TimeLimit);

        while (ascent.Iterations < 200)
        {
            ascent.Iterate((double)(each.Optimum.Values[0] / level.ToValue(1)) + 10, timeLimit);
        }

        Assert.InRange(level.ToValue(RelaxedProblem.ToBound(ascent.Best)), 0, each.Optimum.Values[0]);
    });

    [Fact]
    public void Larger_shops_get_valid_plans() => Assert.All(Shops.Larger(20), problem =>
    {
        var result = Solver.Solve(problem, Options(40));

        Assert.Empty(Checker.Check(problem, result.Schedule).Violations);
    });

    [Fact]
    public void Batches_of_one_group_run_side_by_side()
    {
        // Two ovens take two jobs each at 0 and the fifth at 3, which is 3 late.
        Machine[] ovens = [Oven(2, "left") with { Group = "oven" }, Oven(2, "right") with { Group = "oven" }];
        var jobs = Enumerable.Range(0, 5).Select(job => new Job($"J{job}", [Bake(3)]) { Due = 3 });
        var run = Runs.Start(new Problem(ovens, jobs, Tardiness));

        new LagrangianMethod().Solve(run);

        var level = run.Instance.Levels[0];
        Assert.Equal((9, 9), (level.ToValue(run.Incumbent.Plan.Costs[0]), level.ToValue(run.Incumbent.BestSoFar.Bounds[0])));
    }

    [Fact]
    public void The_table_ends_at_the_last_iteration_allowed()
    {
        var jobs = Enumerable.Range(0, 12).Select(job => new Job($"J{job}", [Cut(1 + (job % 3)), Bake(5, $"g{job % 2}")]) { Due = job });

        var table = Solver.Solve(new Problem([Saw, Oven(4)], jobs, Tardiness), Options(120)).Iterations;

        Assert.Equal([1, 2, 5, 10, 20, 50, 100, 120], table.Select(row => row.Number));
        Assert.All(table.Zip(table.Skip(1)), pair =>
            Assert.True(pair.Second.Cost <= pair.First.Cost && pair.Second.Bound >= pair.First.Bound));
        Assert.True(table[^1].Bound > table[0].Bound);
    }

    [Fact]
    public void What_it_cannot_honour_is_refused_by_name()
    {
        Job job = new("A", [Bake(3, "g")]);

        Assert.Contains("deadline", Refusal(Tardiness, job with { Deadline = 9 }));
        Assert.Contains("maxWait", Refusal(Tardiness, new Job("A", [Bake(3), Bake(3) with { MaxWait = 1 }])));
        Assert.Contains("makespan", Refusal(Objective.Minimize(Term.Makespan), job));
        Assert.Contains("family \"g\"", Refusal(Tardiness, job, new Job("B", [Bake(4, "g")])));
        Assert.Contains("time slots", Refusal(Tardiness, job with { Release = 100_000_000 }));

        static string Refusal(Objective objective, params Job[] jobs) =>
            Assert.Throws<UnsupportedProblemException>(() => Solver.Solve(new Problem([Oven()], jobs, objective), Options(1))).Message;
    }

    [Fact]
    public void An_unknown_update_is_an_error() => Assert.Contains("subgradient, interleaved, conjugate",
        Assert.Throws<InvalidOptionsException>(
        () => Solver.Solve(new Problem([Oven()], [new Job("A", [Bake(3)])], Tardiness), Options(1, ("update", "bundle")))).Message);

    private static SolveOptions Options(int iterations, params (string Name, string Value)[] settings) => new()
    {
        Method = "lagrangian",
        Iterations = iterations,
        TimeLimit = TimeSpan.FromMinutes(1),
        Settings = settings.ToImmutableDictionary(setting => setting.Name, setting => setting.Value),
    };
}
