using Kiln.Formats.Json;
using Kiln.Formats.Reports;
using Kiln.Planning;
using static Kiln.Formats.Tests.Plants;
using static Kiln.Formats.Tests.Replans;

namespace Kiln.Formats.Tests;

/// <summary>The lean goal, the safety margin, calm replans, and steps that would wait for days.</summary>
public class NamedGoalTests
{
    private const string Oven = "'machines': [{'id': 'oven', 'capacity': 2}]";

    [Theory]
    [InlineData("", 0, "totalTardiness > busyTime, setupTime > makespan")]
    [InlineData("", 5, "totalTardiness > setupCost > busyTime, setupTime > makespan")]
    [InlineData(", 'loadCost': 3", 0, "totalTardiness > runningCost > makespan")]
    [InlineData(", 'power': 3", 5, "totalTardiness > runningCost, setupCost > makespan")]
    public void Lean_saves_the_costs_that_a_shop_has_and_otherwise_time(string costs, int setupCost, string levels)
    {
        var loaded = Load($"'machines': [{{'id': 'oven'{costs}}}], 'setups': [{{'from': 'a', 'to': 'b', 'cost': {setupCost}}}], "
            + $"'jobs': [{Job("A", "10")}], 'objective': 'lean'");

        Assert.Equal(levels, loaded.Problem.Objective.ToString());
        Assert.Equal($"{levels} > batchCount", loaded.WithGoal("lean > batchCount").Problem.Objective.ToString());
    }

    [Theory]
    [InlineData(0, 1, 110)]
    [InlineData(10, 1, 110)]
    [InlineData(11, 2, 10)]
    public void A_safety_margin_outranks_a_full_load(int margin, int loads, int finish)
    {
        // A can wait for B and end at 110, which is 10 before it is due.
        var result = Solve(Load($"{Oven}, 'safetyMargin': {margin}, 'objective': 'lean', "
            + $"'jobs': [{Job("A", "10", "'due': 120")}, {Job("B", "10", "'release': 100")}]"));

        Assert.Equal(loads, result.Schedule.Batches.Length);
        Assert.Equal(finish, result.BatchOf("A").End);
        Assert.Equal(0, result.Objective);
    }

    [Fact]
    public void A_safety_margin_makes_no_order_late()
    {
        // With both due 10 sooner, the heavy B would go first and cost 20 instead of 90. But then A would really be late.
        var result = Solve(Load("'machines': [{'id': 'oven'}], 'safetyMargin': 10, 'objective': 'on-time', "
            + $"'jobs': [{Job("A", "10", "'due': 10")}, {Job("B", "10", "'due': 20, 'weight': 8")}]"));

        Assert.Equal(0, result.BatchOf("A").Start);
        Assert.Equal([0, 20], result.Report.Levels.AsEnumerable());
        Assert.Equal(0, result.LowerBound);
    }

    [Fact]
    public void A_safety_margin_is_written_and_checked()
    {
        var shop = Load($"{Oven}, 'safetyMargin': '2 h', 'jobs': [{Job("A", "10", "'due': 500")}]").Shop;

        var read = ProblemFile.Parse(Samples.Written(stream => ProblemJson.Write(shop, stream)));

        Assert.Equal(120, read.Problem.Parts.SafetyMargin);
        Assert.Contains("The safety margin has no effect, since the goal does not count lateness.", Solve(read).Warnings);
        Assert.Contains("safetyMargin", Refusal($"{Oven}, 'safetyMargin': -1, 'jobs': []"));
    }

    [Theory]
    [InlineData("on-time", false, 50)]
    [InlineData("on-time", true, 20)]
    [InlineData("totalTardiness > makespan", false, 20)]
    public void A_replan_with_a_named_goal_moves_nothing_for_an_earlier_finish(string goal, bool afresh, int start)
    {
        var shop = Load($"{Oven}, 'jobs': [{Job("A", "10", "'due': 100")}], 'objective': '{goal}'");
        var replan = SavedSchedule.Parse(Plan(("oven", 50, 60, "A"))).Plan.Replan(shop, 20m, new ReplanOptions { Afresh = afresh });

        var result = Solve(replan);

        Assert.Equal(start, result.BatchOf("A").Start);
        Assert.Equal(
            start == 50 ? "Planning afresh would move 1 step instead of 0, and give: all done by 30 instead of 60." : null,
            AfreshWording.Sentence(replan, result));
    }

    [Fact]
    public void A_calm_replan_gives_a_new_order_its_margin_where_that_moves_nothing()
    {
        // N could join A and end at 60, on time. To end 30 before it is due, it needs a load of its own.
        var shop = $"{Oven}, 'safetyMargin': 30, 'objective': 'lean', "
            + $"'jobs': [{Job("A", "10", "'due': 60")}, {Job("N", "10", "'due': 60")}]";

        var (_, result) = Replanned(Plan(("oven", 50, 60, "A")), shop, "20");

        Assert.Equal(50, result.BatchOf("A").Start);
        Assert.Equal(30, result.BatchOf("N").End);
    }

    [Theory]
    [InlineData("on-time", true)]
    [InlineData("totalTardiness > makespan", false)]
    public void Under_a_named_goal_no_step_waits_days_for_the_next(string goal, bool isLater)
    {
        // The oven is free only from the fourth day, 4320 minutes after the start.
        var loaded = Load($"'planStart': '2027-03-01 06:00', 'objective': '{goal}', "
            + "'machines': [{'id': 'saw'}, {'id': 'oven', 'available': [[4320, null]]}], "
            + "'jobs': [{'id': 'A', 'operations': [{'on': 'saw', 'duration': 60}, {'on': 'oven', 'duration': 60}]}]");
        var start = SavedSchedule.Parse(Plan(("saw", 0, 60, "A"), ("oven", 4320, 4380, "A/2"))).Schedule;

        var result = Solver.Solve(loaded.Problem, new SolveOptions { Start = start, Threads = 1, Iterations = 1_000 });

        Assert.Equal(isLater ? 4260 : 0, result.BatchOf("A").Start);
        Assert.Equal([0, 4380], result.Report.Levels.AsEnumerable());
    }
}
