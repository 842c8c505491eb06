namespace Kiln.Tests;

public class CalmReplanTests
{
    private const int Slot = 60;

    private static readonly Objective OnTime = Objective.Minimize(Term.TotalTardiness).Then(Term.Makespan);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_rush_order_moves_two_jobs_where_pushing_all_back_would_be_on_time_too(int seed)
    {
        // Forty jobs fill a furnace and a temper oven without a gap, and each may be one slot later. The rush order needs the first slot,
        // so J0 must go. Every slot that it may take is in use, so a second job must go. Two suffice in only one way: J0 takes the slot
        // of J15, which alone may go to the end.
        const int Count = 40;
        static Job Routed(string id, int lastSlot) =>
            new(id, Step("furnace", Slot), Step("temper", Slot) with { MaxWait = 0 }) { Due = (lastSlot + 2) * Slot };
        var jobs = Enumerable.Range(0, Count).Select(index => Routed($"J{index}", index switch { 0 => 20, 15 => Count, _ => index + 1 }));
        var problem = new Problem([new("furnace"), new("temper")], [.. jobs, Routed("rush", 0)], OnTime);
        var former = new Schedule([.. Enumerable.Range(0, Count).SelectMany(index => new[]
        {
            Load("furnace", index * Slot, Slot, $"J{index}"), Load("temper", (index + 1) * Slot, Slot, $"J{index}", step: 2),
        })]);

        var result = Solver.Solve(problem, Calm(former) with { Seed = seed, Iterations = 1_000_000 });

        Assert.Equal(0, result.Objective);
        Assert.Equal(["J0", "J0", "J15", "J15"], Moved(former, result).Order());
    }

    [Fact]
    public void A_level_that_was_given_up_is_not_called_optimal()
    {
        // A could end at 10, but stays at 50 to 60. The new job still goes where the finish is earliest.
        var former = new Schedule([Load("oven", 50, 10, "A")]);
        var problem = new Problem([new("oven")], [new("A", Step("oven", 10)) { Due = 100 }, new("N", Step("oven", 10))], OnTime);

        var result = Solver.Solve(problem, Calm(former));

        Assert.Equal([0, 60], result.Report.Levels.AsEnumerable());
        Assert.Equal([0, 20], result.Afresh.Levels.AsEnumerable());
        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.Equal(0, result.LowerBound);
    }

    [Fact]
    public void The_first_level_outranks_any_number_of_moves()
    {
        // Each of three jobs is late by 1 unless it moves.
        var former = new Schedule([.. Enumerable.Range(0, 3).Select(index => Load("oven", (10 * index) + 1, 10, $"J{index}"))]);
        var jobs = Enumerable.Range(0, 3).Select(index => new Job($"J{index}", Step("oven", 10)) { Due = 10 * (index + 1), Deadline = 99 });

        var result = Solver.Solve(new Problem([new("oven")], jobs, OnTime), Calm(former));

        Assert.Equal([0, 30], result.Report.Levels.AsEnumerable());
        Assert.Equal(SolveStatus.Optimal, result.Status);
    }

    [Fact]
    public void An_order_is_not_split_anew_for_a_later_level()
    {
        // A takes 10 for each piece. Two lots of 5 on the two saws would end at 50, but it stays whole and ends at 100.
        var step = new Operation([new Placement("saw", 0) { PerPiece = 10 }]);
        var order = new Job("A", step) { Quantity = 10, MinLot = 5, Due = 200 };
        var problem = new Problem([new("s1") { Group = "saw" }, new("s2") { Group = "saw" }], [order], OnTime);
        var former = new Schedule([Load("s1", 0, 100, "A")]);

        var result = Solver.Solve(problem, Calm(former));

        Assert.Empty(Moved(former, result));
        Assert.Equal([0, 50], result.Afresh.Levels.AsEnumerable());
        Assert.Equal(SolveStatus.Feasible, result.Status);
    }

    private static SolveOptions Calm(Schedule former) => new()
    {
        Start = former,
        StayCloseToStart = true,
        LevelsBeforeCloseness = 1,
        Threads = 1,
        Iterations = 100_000,
        TimeLimit = Timeout.InfiniteTimeSpan,
    };

    private static Operation Step(string machine, decimal duration) => new([new Placement(machine, duration)]);

    private static Batch Load(string machine, decimal start, decimal length, string job, int step = 1) =>
        new(machine, start, start + length, [new JobStep(job, step)]);

    private static IEnumerable<string> Moved(Schedule former, SolveResult result) =>
        former.Batches.Except(result.Schedule.Batches).Select(batch => batch.Operations[0].Job);
}
