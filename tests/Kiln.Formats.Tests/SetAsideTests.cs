using System.Text;
using Kiln.Planning;

namespace Kiln.Formats.Tests;

public class SetAsideTests
{
    private static readonly SolveOptions Quick = new() { Threads = 1, Iterations = 2_000, TimeLimit = Timeout.InfiniteTimeSpan };

    [Theory]
    [InlineData("\"size\": 11", "does not fit oven")]
    [InlineData("\"deadline\": 29", "deadline")]
    [InlineData("\"quantity\": 21, \"minLot\": 8", "cannot be split")]
    public void An_order_that_is_impossible_alone_is_set_aside_with_its_reason(string fault, string reason)
    {
        var (rest, result) = Triage.Solve(Oven([Order("A", "\"size\": 10"), Order("X", fault)]), Quick);

        Assert.Equal("X", Assert.Single(rest.SetAside).Order);
        Assert.Contains(reason, rest.SetAside[0].Reason);
        Assert.Equal(30, result.Objective);
        Assert.StartsWith("Order X is set aside.", result.Warnings[0]);
    }

    [Theory]
    [InlineData(1, "B")]
    [InlineData(2, "A")]
    public void Of_two_orders_that_exclude_each_other_the_heavier_or_else_the_first_stays(int weightB, string aside)
    {
        const string Tight = "\"size\": 10, \"deadline\": 40";
        var (rest, result) = Triage.Solve(Oven([Order("A", Tight), Order("B", $"{Tight}, \"weight\": {weightB}")]), Quick);

        Assert.Equal((aside, 30), (Assert.Single(rest.SetAside).Order, result.Objective));
    }

    [Fact]
    public void Orders_that_wait_go_too_and_an_order_that_is_waited_for_stays()
    {
        const string Links = """, "links": [{ "from": { "job": "A" }, "to": { "job": "X" } }, """
            + """{ "from": { "job": "X" }, "to": { "job": "Z" } }]""";

        // X cannot start before 30, when A is done.
        var (rest, _) = Triage.Solve(Oven([Order("Z"), Order("X", "\"deadline\": 50"), Order("A")], Links), Quick);

        Assert.Equal(["Z", "X"], rest.SetAside.Select(order => order.Order));
        Assert.Equal("It waits for order X, which is set aside.", rest.SetAside[0].Reason);
    }

    [Fact]
    public void Orders_that_need_each_other_or_another_split_are_kept()
    {
        // A and B reach the minimum load only together, and S fits once it is split.
        string[] orders = [Order("A", "\"size\": 4"), Order("B", "\"size\": 4"), Order("S", "\"quantity\": 20, \"minLot\": 8")];
        var (rest, result) = Triage.Solve(Oven([.. orders, Order("X", "\"size\": 11")], machine: ", \"minLoad\": 8"), Quick);

        Assert.Equal(("X", 90), (Assert.Single(rest.SetAside).Order, result.Objective));
    }

    [Fact]
    public void A_problem_with_a_plan_or_with_nothing_to_keep_is_left_whole()
    {
        var sound = Oven([Order("A")]);
        var (hopeless, result) = Triage.Solve(Oven([Order("X", "\"size\": 11")]), Quick);

        Assert.Same(sound, Triage.Solve(sound, Quick).Problem);
        Assert.Equal((0, SolveStatus.Infeasible), (hopeless.SetAside.Length, result.Status));
    }

    [Theory]
    [InlineData(ScheduleFormat.Json)]
    [InlineData(ScheduleFormat.Html)]
    [InlineData(ScheduleFormat.Svg)]
    public void Reports_name_what_is_set_aside(ScheduleFormat format)
    {
        var (rest, result) = Triage.Solve(Oven([Order("A"), Order("X", "\"size\": 11")]), Quick);

        Assert.Contains("Order X is set aside", Text(rest, result, format));
    }

    [Fact]
    public void A_replan_sets_aside_a_new_order_and_its_file_passes_the_check()
    {
        var morning = Oven([Order("A")]);
        var noon = Oven([Order("A"), Order("X", "\"size\": 11"), Order("B")]);
        var replan = new ShopPlan(morning, Solver.Solve(morning.Problem, Quick).Schedule).Replan(noon, 10);
        var (rest, result) = Triage.Solve(replan, replan.Replan.Steer(Quick));
        var saved = SavedSchedule.Parse(Text(rest, result, ScheduleFormat.Json));
        var (problem, schedule) = saved.CarryTo(noon);

        // B is too late for A's load.
        Assert.Equal(60, result.Objective);
        Assert.Equal("X", Assert.Single(problem.SetAside).Order);
        Assert.True(Checker.Check(problem.Problem, schedule).IsValid);

        // Once its size is corrected, the next replan has the order again.
        var corrected = saved.Replan(Oven([Order("A"), Order("X"), Order("B")]), 20);
        Assert.Equal((0, 3), (corrected.SetAside.Length, corrected.Problem.Jobs.Length));
    }

    [Fact]
    public void A_shop_in_mid_work_keeps_its_running_load_and_passes_the_check()
    {
        const string Running = """, "progress": [{ "job": "A", "machine": "oven", "started": 0 }]""";
        var shop = Oven([Order("A"), Order("X", "\"size\": 11"), Order("B")], Running);
        var replan = ShopPlan.None.Replan(shop, 10);
        var (rest, result) = Triage.Solve(replan, replan.Replan.Steer(Quick));
        var (problem, schedule) = SavedSchedule.Parse(Text(rest, result, ScheduleFormat.Json)).CarryTo(shop);

        // B follows A's load, which ends at 30.
        Assert.Equal(("X", 60), (Assert.Single(rest.SetAside).Order, result.Objective));
        Assert.True(Checker.Check(problem.Problem, schedule).IsValid);
        Assert.Equal(60, Promise.Find(rest, "B", Quick).Finish);
    }

    [Fact]
    public void No_order_of_a_random_shop_is_set_aside_that_would_fit_beside_the_rest()
    {
        var random = new Random(16);
        for (var round = 0; round < 8; round++)
        {
            var orders = Enumerable.Range(1, 6).ToDictionary(
                number => $"{number}",
                number => Order($"{number}", $"\"size\": {random.Next(3, 13)}, \"deadline\": {random.Next(25, 95)}"));
            var (rest, result) = Triage.Solve(Oven([.. orders.Values]), Quick);
            string[] kept = [.. rest.Problem.Jobs.Select(job => orders[job.Id])];

            Assert.NotNull(result.Schedule);
            Assert.Equal(orders.Count, kept.Length + rest.SetAside.Length);
            Assert.All(rest.SetAside, aside =>
                Assert.Equal(SolveStatus.Infeasible, Solver.Solve(Oven([.. kept, orders[aside.Order]]).Problem, Quick).Status));
        }
    }

    private static string Order(string id, string keys = "\"size\": 1") =>
        $$"""{ "id": "{{id}}", {{keys}}, "operations": [{ "on": "oven", "duration": 30 }] }""";

    private static LoadedProblem Oven(string[] orders, string more = "", string machine = "") => ProblemFile.Parse(
        $$"""{ "machines": [{ "id": "oven", "capacity": 10 {{machine}} }], "jobs": [{{string.Join(',', orders)}}] {{more}} }""");

    private static string Text(LoadedProblem problem, SolveResult result, ScheduleFormat format)
    {
        using var stream = new MemoryStream();
        ScheduleFile.Write(problem, result, format, stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
