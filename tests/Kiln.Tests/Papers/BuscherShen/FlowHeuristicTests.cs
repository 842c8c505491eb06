using Kiln.Papers;
using Kiln.Papers.BuscherShen;
using static Kiln.Tests.Papers.BuscherShen.FlowProblems;

namespace Kiln.Tests.Papers.BuscherShen;

public sealed class FlowHeuristicTests
{
    private const string Fixed = "flow-mip-fixed-batches";

    [Fact]
    public void The_upper_bound_is_the_best_of_three_rules()
    {
        // The totals are A 6, B 9, C 7, and first fit puts the first two jobs of each order together.
        // SPT: AC (5, 6), B (1, 8) ends at 5 + 6 + 8 = 19. LPT: BC (1, 8), A (5, 1) ends at 1 + 8 + 1 = 10.
        // EDD: BA (5, 8), C (1, 6) ends at 5 + 8 + 6 = 19.
        Job[] jobs = [Job("A", 5, 1) with { Due = 2 }, Job("B", 1, 8) with { Due = 1 }, Job("C", 1, 6)];
        var shop = new FlowShop(new Problem(Machines(2, 2), jobs).Instance);

        Assert.Equal([0, 2, 1], PriorityRules.ShortestFirst(shop));
        Assert.Equal([1, 0, 2], PriorityRules.EarliestDueFirst(shop));
        Assert.Equal("BC 1-9, A 9-10", PriorityRules.UpperBound(shop, 3).ToSchedule().On("M2"));
    }

    [Fact]
    public void Spt_batches_are_filled_in_turn_and_then_ordered()
    {
        // SPT takes A (6), C (7), B (9). A and C fill the first batch, (5, 6), and B opens the next, (1, 8).
        // In that order they end at 19; the model puts B first, for 1 + 8 + 6 = 15. With BC and A it would be 10.
        var problem = new Problem(Machines(2, 2), [Job("A", 5, 1), Job("B", 1, 8), Job("C", 1, 6)]);

        var result = Solver.Solve(problem, Options("flow-mip-spt-batches"));

        Assert.Equal("B 0-1, AC 1-6", result.Schedule.On("M1"));
        Assert.Equal("B 1-9, AC 9-15", result.Schedule.On("M2"));
        Assert.True(result.LowerBound <= 10);
    }

    [Fact]
    public void Without_a_start_the_best_first_fit_batches_are_fixed()
    {
        // SPT gives 14 (3, 6, 7, 9) and 23 (9, 10, 8, 8), which end at 38. LPT gives the same two in reverse, and EDD 12 and 34: both 44.
        Assert.Equal("14 16-25, 23 30-38", Solver.Solve(FourByFour(), Options(Fixed)).Schedule.On("M4"));
    }

    [Theory]
    [InlineData(Flow.Free)]
    [InlineData(Flow.SameOrder)]
    public void Given_batches_are_kept_though_others_are_better(Flow flow)
    {
        // 12 takes (9, 10, 8, 7) and 34 takes (8, 9, 7, 9). The one that starts second ends no sooner than 8 + 34 = 9 + 33 = 42.
        // As given they end at 44; with 34 first, at 42. The problem's optimum is 38. The given orders cross, which does no harm.
        var result = Solver.Solve(FourByFour(flow), Options(Fixed) with { Start = Partition("12 34", "34 12", "12 34", "12 34") });

        Assert.Equal("34 24-33, 12 35-42", result.Schedule.On("M4"));
        Assert.True(result.LowerBound <= 38);
    }

    [Fact]
    public void Given_batches_may_differ_from_machine_to_machine()
    {
        // M2 can start 12 only when both have passed M1, at 2 + 3. So 3 goes first on both machines, and M2 is busy from 1 on.
        var problem = new Problem(Machines(2, 2), [Job("1", 2, 4), Job("2", 3, 1), Job("3", 1, 5)]);

        var result = Solver.Solve(problem, Options(Fixed) with { Start = Partition("1 2 3", "12 3") });

        Assert.Equal("3 1-6, 12 6-10", result.Schedule.On("M2"));
    }

    [Theory]
    [InlineData("12 3", "step 1 of job \"4\" is in no batch")]
    [InlineData("12 34 1", "step 1 of job \"1\" is in more than one batch")]
    [InlineData("12 35", "the problem has no step 1 of job \"5\"")]
    [InlineData("123 4", "capacity")]
    [InlineData("13 24", "must stay together")]
    public void Batches_that_cannot_be_kept_are_an_error(string first, string cause)
    {
        var options = Options(Fixed) with { Start = Partition(first, "12 34", "12 34", "12 34") };

        Assert.Contains(cause, Assert.Throws<InvalidOptionsException>(() => Solver.Solve(FourByFour(Flow.SameBatches), options)).Message);
    }

    /// <summary>For each machine its batches, as in "12 34", with no times.</summary>
    private static Schedule Partition(params string[] machines) => new([.. machines.SelectMany((batches, stage) => batches.Split(' ')
        .Select(jobs => new Batch($"M{stage + 1}", 0, 0, [.. jobs.Select(job => new JobStep($"{job}", stage + 1))])))]);
}
