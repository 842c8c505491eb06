using Kiln.Tests.Support;

namespace Kiln.Tests.Search;

public class StartingPlanTests
{
    private static readonly Machine[] TwoOvens = [new("a") { Group = "oven", Capacity = 1 }, new("b") { Group = "oven", Capacity = 1 }];

    [Fact]
    public void A_plan_that_cannot_be_bettered_is_kept_with_its_idle_time()
    {
        // Nothing is late, so pulling work forward or onto the other oven would gain nothing.
        var problem = new Problem(TwoOvens, [Due("X", 500), Due("Y", 500)], Objective.Minimize(Term.TotalTardiness));
        Schedule old = new(Run("b", 40, "Y"), Run("b", 100, "X"));

        Assert.Equal(Places(old), Places(Replan(problem, old).Schedule));
    }

    [Fact]
    public void Only_what_stands_in_the_way_of_a_gain_moves()
    {
        // N is due at 10, so it takes an oven at 0 and X or Y must move; Z, at 50, is in nobody's way. G was cancelled.
        var jobs = new[] { Due("X", 500), Due("Y", 500), Due("Z", 500), Due("N", 10) };
        var problem = new Problem(TwoOvens, jobs, Objective.Minimize(Term.TotalTardiness));
        Schedule old = new(Run("a", 0, "X"), Run("b", 0, "Y"), Run("a", 30, "G"), Run("a", 50, "Z"));

        var result = Replan(problem, old);

        Assert.Equal(0, result.Objective);
        Assert.Equal(2, Places(old).Intersect(Places(result.Schedule)).Count());
        Assert.Contains(("Z", 1, "a", 50m), Places(result.Schedule));
    }

    [Fact]
    public void A_rush_order_leaves_most_of_a_large_plan_where_it_was()
    {
        var (problem, old) = PlantedProblems.Create("lexicographic", seed: 1);
        var rush = problem.Jobs[0] with { Id = "rush", Due = old.Batches.Max(batch => batch.End) / 2 };
        var changed = new Problem(problem.Machines, [.. problem.Jobs.Skip(3), rush], Objective.Minimize(Term.TardyJobs));

        var result = Replan(changed, old, iterations: 600_000);

        Assert.Equal(0, result.Objective);
        Assert.InRange(Places(old).Intersect(Places(result.Schedule)).Count(), 170, 197);
    }

    [Fact]
    public void Any_start_gives_a_valid_plan_that_is_no_worse_than_a_valid_start()
    {
        var compared = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var problem = RandomProblems.Mixed(seed, jobs: 8, steps: 1 + (seed % 3));
            var options = new SolveOptions { Method = "search", Threads = 1, Iterations = 3_000, TimeLimit = Timeout.InfiniteTimeSpan };
            if (Solver.Solve(problem, options) is { Schedule: { } own } first)
            {
                compared++;
                var again = Solver.Solve(problem, options with { Start = own, StayCloseToStart = true, Iterations = 900, Seed = 1 });
                Assert.True(again.Objective <= first.Objective, $"seed {seed}: {again.Objective} after {first.Objective}");

                // The solver throws rather than return an invalid plan, so a start made for other jobs must merely get through.
                var other = RandomProblems.Mixed(seed + 1, jobs: 8, steps: 1 + (seed % 3));
                var foreign = Solver.Solve(other, options with { Start = own, StayCloseToStart = true, Iterations = 900 });
                Assert.True(foreign.Schedule is null || Checker.Check(other, foreign.Schedule).IsValid);
            }
        }

        Assert.InRange(compared, 75, 150);
    }

    private static Job Due(string id, decimal due) => new(id, new Operation("oven", 10)) { Due = due };

    private static Batch Run(string machine, decimal start, string job) => new(machine, start, start + 10, new JobStep(job, 1));

    private static SolveResult Replan(Problem problem, Schedule old, long iterations = 60_000) => Solver.Solve(problem, new SolveOptions
    {
        Method = "search",
        Start = old,
        StayCloseToStart = true,
        Threads = 1,
        Iterations = iterations,
        TimeLimit = Timeout.InfiniteTimeSpan,
    });

    private static List<(string Job, int Step, string Machine, decimal Start)> Places(Schedule schedule) =>
        [.. schedule.Batches.SelectMany(batch => batch.Operations.Select(step => (step.Job, step.Step, batch.Machine, batch.Start)))
            .Order()];
}
