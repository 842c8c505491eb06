using Kiln.Planning;

namespace Kiln.Formats.Tests;

public class PromiseTests
{
    private static readonly SolveOptions Quick = new() { Threads = 1, Iterations = 2_000, TimeLimit = Timeout.InfiniteTimeSpan };

    private static readonly Schedule AThenB =
        new(new Batch("oven", 0, 30, new JobStep("A", 1)), new Batch("oven", 30, 60, new JobStep("B", 1)));

    [Theory]
    [InlineData(50, 80, 20, 2)] // Both can wait 20, so the order goes first.
    [InlineData(30, 80, 50, 1)] // A cannot wait, and B can.
    [InlineData(30, 79, 80, 0)] // B would be late by 1.
    [InlineData(10, 80, 50, 1)] // A is late already: it stays so, and gets no later.
    public void The_order_goes_as_early_as_the_due_times_of_the_others_allow(int dueA, int dueB, int finish, int moves)
    {
        var shop = TwoAndRush(dueA, dueB);
        var promise = Promise.Find(shop, "R", Quick with { Start = AThenB });

        Assert.Equal((finish, 80, moves, true), (promise.Finish, promise.FinishWithNothingMoved, promise.Moves.Length, promise.IsEarliest));
        Assert.True(Checker.Check(shop.Problem, promise.Result.Schedule).IsValid);

        // The result is priced by the shop's own goal, the makespan, and claims nothing about it.
        Assert.Equal((SolveStatus.Feasible, 80, null), (promise.Result.Status, promise.Result.Objective, promise.Result.LowerBound));
    }

    [Fact]
    public void What_has_started_stays()
    {
        var shop = TwoAndRush(500, 500);
        var promise = Promise.Find(new ShopPlan(shop, AThenB).Replan(shop, 10), "R", Quick);

        Assert.Equal(50, promise.Finish);
        Assert.Equal(("B", 30, 50), promise.Moves.Select(move => (move.Job, (int)move.Before.Start, (int)move.After.Start)).Single());
    }

    [Fact]
    public void Without_a_plan_the_others_are_planned_first() =>
        Assert.Equal(50, Promise.Find(TwoAndRush(30, 80).WithGoal("on-time"), "R", Quick).Finish);

    [Fact]
    public void An_order_that_is_planned_already_has_its_present_finish_with_nothing_moved()
    {
        var plan = new Schedule([.. AThenB.Batches, new Batch("oven", 100, 120, new JobStep("R", 1))]);
        var promise = Promise.Find(TwoAndRush(30, 80), "R", Quick with { Start = plan });

        Assert.Equal((50, 120), (promise.Finish, promise.FinishWithNothingMoved));
    }

    [Fact]
    public void An_order_in_lots_is_finished_with_its_last_lot_and_waits_for_its_parts()
    {
        var shop = ProblemFile.Parse("""
            { "machines": [{ "id": "oven", "capacity": 10 }, { "id": "saw" }],
              "jobs": [{ "id": "part", "due": 15, "operations": [{ "on": "saw", "duration": 15 }] },
                       { "id": "R", "quantity": 20, "minLot": 5, "operations": [{ "on": "oven", "duration": 30 }] },
                       { "id": "box", "due": 80, "operations": [{ "on": "saw", "duration": 5 }] }],
              "links": [{ "from": { "job": "part" }, "to": { "job": "R" } }, { "from": { "job": "R" }, "to": { "job": "box" } }] }
            """);
        var promise = Promise.Find(shop, "R", Quick);

        // The part takes 15, and the two loads 30 each. The box follows at once.
        Assert.Equal((75, 80), (promise.Finish, promise.Result.Objective));
        Assert.True(Checker.Check(shop.Problem, promise.Result.Schedule).IsValid);
    }

    [Fact]
    public void A_deadline_that_only_another_orders_lateness_would_meet_gets_no_promise()
    {
        var promise = Promise.Find(TwoAndRush(30, 60, "\"deadline\": 40,"), "R", Quick with { Start = AThenB });

        Assert.Equal((null, SolveStatus.Unknown), (promise.Finish, promise.Result.Status));
        Assert.StartsWith("It is proved that no plan has order R and makes no other order late", promise.Result.Reasons[0]);
    }

    [Fact]
    public void An_unknown_order_is_refused() =>
        Assert.Contains("no open order \"Q\"", Assert.Throws<ArgumentException>(() => Promise.Find(TwoAndRush(1, 1), "Q")).Message);

    private static LoadedProblem TwoAndRush(int dueA, int dueB, string rush = "") => ProblemFile.Parse($$"""
        { "machines": [{ "id": "oven" }],
          "jobs": [{ "id": "A", "due": {{dueA}}, "operations": [{ "on": "oven", "duration": 30 }] },
                   { "id": "B", "due": {{dueB}}, "operations": [{ "on": "oven", "duration": 30 }] },
                   { "id": "R", {{rush}} "operations": [{ "on": "oven", "duration": 20 }] }] }
        """);
}
