using Kiln.Exact.Constraints;
using Kiln.Explaining;
using Kiln.Explaining.Conflicts;
using Kiln.Instances;
using Kiln.Tests.Support;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Explaining;

public sealed class ReasonTests
{
    /// <summary>They are of different families, so the second to bake ends at 10.</summary>
    private static readonly Job[] Clash = [new("4", Bake(5, "hot")) { Deadline = 8 }, new("9", Bake(5, "cold")) { Deadline = 9 }];

    [Theory]
    [InlineData(3, "cp-sat")]
    [InlineData(3, "auto")]
    [InlineData(600, "auto")]
    public void Two_jobs_that_clash_are_named_among_many(int others, string method)
    {
        var rest = Enumerable.Range(0, others).Select(job => new Job($"J{job}", Bake(1 + (job % 3))) { Release = job, Deadline = 9000 });
        var options = new SolveOptions { Method = method, Threads = 1, Iterations = 200_000, TimeLimit = Timeout.InfiniteTimeSpan };

        var result = Solver.Solve(new([Oven()], [.. rest, .. Clash]), options);

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Equal("Jobs 4 and 9 cannot both meet their deadlines on oven.", Assert.Single(result.Reasons));
    }

    [Fact]
    public void Only_the_rules_that_matter_are_named()
    {
        // 2 + 2 fit before 6, but not with the setup of 3 between them.
        Job[] jobs = [new("A", Cut(2, "a")) { Deadline = 6 }, new("B", Cut(2, "b")) { Deadline = 6 }, new("C", Cut(2, "a"))];
        Problem problem = new([Saw], jobs, setups: [new("a", "b") { Time = 3 }, new("b", "a") { Time = 3 }]);
        Assert.Equal(["Jobs A and B cannot both meet their deadlines on saw, given the setup times."], Explain(problem));
    }

    [Fact]
    public void A_job_that_needs_a_batch_mate_is_no_conflict_by_itself()
    {
        // Alone, A ends at 2, when nobody is there. B carries it to 5.
        var oven = Oven() with { Staffed = [new(0, 0), new(5, 5)] };
        Problem problem = new([oven], [new("A", Bake(2)), new("B", Bake(5))]);
        Assert.NotNull(BruteForce.Solve(problem));
        Assert.True(NonMonotoneRules.Of(problem.Instance).HasFlag(Rules.Staffed));
    }

    [Fact]
    public void Without_fragile_rules_an_excerpt_has_a_plan_if_the_problem_has()
    {
        var tried = 0;
        foreach (var problem in Enumerable.Range(0, 2000).Select(seed => RandomProblems.Tiny(seed, terms: [Term.Makespan])))
        {
            if (BruteForce.Solve(problem) is not null)
            {
                var relaxed = Subproblem.Whole(problem.Instance).Without(NonMonotoneRules.Of(problem.Instance));
                Assert.All(relaxed.Jobs, job =>
                    Assert.NotNull(BruteForce.Solve((relaxed with { Jobs = [.. relaxed.Jobs.Except([job])] }).ToProblem())));
                Assert.Empty(Infeasibility.FindDirect(problem.Instance));
                tried++;
            }
        }

        Assert.InRange(tried, 700, 2000);
    }

    [Fact]
    public void A_shrunk_conflict_has_no_plan_and_needs_each_of_its_jobs()
    {
        var problems = Enumerable.Range(0, 3000).Select(seed => RandomProblems.Tiny(seed, terms: [Term.Makespan]))
            .Where(problem => Infeasibility.FindDirect(problem.Instance).Length == 0 && BruteForce.Solve(problem) is null)
            .Take(40).ToArray();
        Assert.Equal(40, problems.Length);
        foreach (var problem in problems)
        {
            var oracle = new InfeasibilityOracle(Runs.Start(problem).TimeLimit, 200);
            var conflict = ConflictShrinker.Shrink(Subproblem.Whole(problem.Instance), oracle);
            Assert.Null(BruteForce.Solve(conflict.ToProblem()));

            // Under minimum loads the jobs of a family stay together, whether or not each is needed.
            var orders = problem.Instance.Orders.Where(lots => !conflict.Keeps(Rules.MinLoads) && conflict.Jobs.Contains(lots[0]));
            Assert.All(orders, lots =>
                Assert.NotNull(BruteForce.Solve((conflict with { Jobs = [.. conflict.Jobs.Except(lots)] }).ToProblem())));
        }
    }

    [Fact]
    public void An_overload_is_found_at_once()
    {
        // Three cuts of 4 after 10, and the saw is open from 10 to 15 and from 16 to 22.
        var jobs = "ABC".Select(id => new Job($"{id}", Cut(4)) { Release = 10 }).Append(new("D", Cut(1)));
        Assert.Equal(
            ["Jobs A, B and C must use saw for at least 12 between 10 and 22 to meet deadlines, pins and last windows, "
                + "but there is machine time for only 11."],
            Infeasibility.FindDirect(new Problem([Saw with { Available = [new(0, 15), new(16, 22)] }], jobs).Instance));
    }

    [Fact]
    public void A_pin_too_long_after_the_last_window_of_the_step_before()
    {
        Problem problem = new(
            [Saw with { Available = [new(0, 5)] }, Oven()],
            [new("A", Cut(2), Bake(5) with { MaxWait = 1 })],
            pinned: [new("oven", 7, new JobStep("A", 2))]);
        Assert.Equal(
            ["Step 2 of job A is in the batch pinned at 7 on oven and may wait at most 1, but the step before must end by 5."],
            Infeasibility.FindDirect(problem.Instance));
    }

    [Fact]
    public void Without_plan_or_proof_the_nearest_attempt_is_described()
    {
        var options = new SolveOptions { Method = "search", Threads = 1, Iterations = 20_000 };

        var result = Solver.Solve(new([Oven()], Clash), options);

        // Job 4 first overruns by 1, job 9 first by 2.
        Assert.Equal((SolveStatus.Unknown, 2), (result.Status, result.Reasons.Length));
        Assert.Contains("could not fit job 9", result.Reasons[0], StringComparison.Ordinal);
        Assert.Contains("deadline", result.Reasons[1], StringComparison.Ordinal);
    }

    private static string[] Explain(Problem problem)
    {
        var run = Runs.Start(problem) with { ExplainInfeasibility = ConflictShrinker.Explain };
        ConstraintModel.Solve(run, workers: 1);
        return run.Incumbent.BestSoFar.Reasons;
    }
}
