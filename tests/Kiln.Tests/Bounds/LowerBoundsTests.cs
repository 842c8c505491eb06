using Kiln.Bounds;
using Kiln.Explaining;
using Kiln.Instances;
using Kiln.Tests.Support;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Bounds;

public sealed class LowerBoundsTests
{
    public static TheoryData<Term> EveryTerm => [.. Terms.All];

    [Theory]
    [MemberData(nameof(EveryTerm))]
    public void No_bound_on_one_term_exceeds_the_optimum(Term term) =>
        Assert.All(Enumerable.Range(0, 250), seed => AssertValid(RandomProblems.Tiny(seed, terms: [term])));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void No_bound_on_a_level_exceeds_the_optimum(bool allRules) => Assert.All(Enumerable.Range(0, 1000), seed =>
        AssertValid(RandomProblems.Tiny(seed, allRules ? RandomProblems.AllRules : Rules.Routes | Rules.Dimensions)));

    [Fact]
    public void A_job_alone_needs_its_release_its_steps_and_its_waits()
    {
        // 3 + 2 + 4 + 5.
        Job job = new("A", Cut(2), Bake(5) with { MinWait = 4 }) { Release = 3 };
        Assert.Equal((14, "each job alone"), Bound(new([Saw, Oven()], [job])));
    }

    [Fact]
    public void A_deadline_forces_earliness()
    {
        // It starts by 9 − 2, which is 3 early.
        Job job = new("A", Cut(2)) { DesiredStart = 10, Deadline = 9 };
        Assert.Equal((9, "each job alone"), Bound(new([Saw], [job], Objective.Minimize(Term.SquaredEarliness))));
    }

    [Fact]
    public void Work_released_late_is_followed_by_its_tail()
    {
        // From 10 the saw has 3 + 4 to do, and the last job then bakes for 2.
        Job[] jobs = [new("A", Cut(1)), new("B", Cut(3), Bake(2)) { Release = 10 }, new("C", Cut(4), Bake(2)) { Release = 10 }];
        Assert.Equal((19, "machine work"), Bound(new([Saw, Oven()], jobs)));
    }

    [Theory]
    [InlineData(Term.BatchCount, 3)]
    [InlineData(Term.BusyTime, 15)]
    [InlineData(Term.Makespan, 15)]
    public void Sizes_are_split_over_batches_longest_first(Term term, int expected)
    {
        // The hot sizes add up to 4, 8, 12, so a second batch opens at the third job: 9 + 5. The cold job adds a batch of 1.
        Job[] jobs = [new("A", Bake(9, "hot")), new("B", Bake(7, "hot")), new("C", Bake(5, "hot")), new("D", Bake(1, "cold"))];
        Assert.Equal((expected, "split batches"),
            Bound(new([Oven()], jobs.Select(job => job with { Size = 4 }), Objective.Minimize(term))));
    }

    [Fact]
    public void Jobs_on_one_machine_end_one_after_another()
    {
        // Shortest first: 1 + 3 + 6.
        Job[] jobs = [new("A", Cut(3)), new("B", Cut(1)), new("C", Cut(2))];
        Assert.Equal((10, "completion order"), Bound(new([Saw], jobs, Objective.Minimize(Term.TotalCompletion))));
    }

    [Fact]
    public void All_families_but_the_first_pay_to_enter()
    {
        // Entering cold costs 4 and entering hot 7; the dearer one can come first for nothing.
        Job[] jobs = [new("A", Bake(5, "hot")), new("B", Bake(3, "cold"))];
        Setup[] setups = [new("hot", "cold") { Cost = 4 }, new("cold", "hot") { Cost = 7 }];
        Assert.Equal((4, "family entries"), Bound(new([Oven()], jobs, Objective.Minimize(Term.SetupCost), setups)));
    }

    [Fact]
    public void Too_much_work_makes_at_least_the_lightest_job_tardy()
    {
        // 3 + 3 cannot end by 4.
        Job[] jobs = [new("A", Cut(3)) { Due = 4, Weight = 5 }, new("B", Cut(3)) { Due = 4, Weight = 2 }];
        Assert.Equal((2, "implied tardiness"), Bound(new([Saw], jobs, Objective.Minimize(Term.TardyJobs))));
    }

    [Theory]
    [InlineData(2.0000000001, 2)]
    [InlineData(2.01, 3)]
    [InlineData(-2.5, -2)]
    public void Rounding_goes_up_except_over_rounding_error(double bound, long expected) => Assert.Equal(expected, Rounding.Up(bound));

    private static (decimal, string) Bound(Problem problem)
    {
        var run = Runs.Start(problem);
        LowerBounds.Raise(run);
        return (problem.Instance.Levels[0].ToValue(run.Incumbent.BestSoFar.Bounds[0]), run.Incumbent.BestSoFar.BoundSource);
    }

    private static void AssertValid(Problem problem)
    {
        if (BruteForce.Solve(problem) is { } optimum)
        {
            Assert.Empty(Infeasibility.FindDirect(problem.Instance));
            var run = Runs.Start(problem);
            LowerBounds.Raise(run);
            Assert.All(run.Incumbent.BestSoFar.Bounds.Zip(optimum.Costs), level => Assert.True(level.First <= level.Second));
        }
    }
}
