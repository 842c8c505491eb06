using Kiln.Instances;
using Kiln.Planning;
using Kiln.Tests.Support;
using static Kiln.Formats.Tests.Plants;
using static Kiln.Formats.Tests.Replans;

namespace Kiln.Formats.Tests;

/// <summary>Replanning under the rules of format version 2.</summary>
public class ShopRuleReplanTests
{
    private const string Line = "'machines': [{'id': 'saw'}, {'id': 'oven'}]";
    private const string Ramped = "'machines': [{'id': 'oven', 'initialTemperature': 100, 'heating': 0.1, 'cooling': 0.5}]";

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 100)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_replan_of_an_unchanged_shop_still_allows_the_old_plan_at_its_cost(int seed)
    {
        var loaded = LoadedProblem.From(RandomProblems.Mixed(seed, jobs: 4, steps: 2, ~Rules.Orders));
        if (FirstPlan(loaded.Problem) is not { Schedule: { } former } first)
        {
            return;
        }

        var now = new Random(seed).Next((int)first.Report.Figures.Makespan + 2);
        var replanned = new ShopPlan(loaded, former).Replan(loaded, now, new() { Freeze = seed % 3 });
        var report = Checker.Check(replanned.Problem, former);

        // A setup may begin before the step ahead of its load has, and that load is then planned anew with its whole setup.
        Assert.All(replanned.Replan.Warnings, warning => Assert.EndsWith("an earlier step is planned anew.", warning));
        if (replanned.Replan.Warnings.IsEmpty)
        {
            Assert.Empty(report.Violations);
            Assert.Equal(first.Report.Levels.ToArray(), report.Levels.ToArray());
        }

        AssertKeepsThePast(replanned, Solver.Solve(replanned.Problem, replanned.Replan.Steer(Brief)).Schedule);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Finished_work_stays_whatever_rules_have_come_since(int seed)
    {
        var problem = RandomProblems.Mixed(seed, jobs: 4, steps: 2, ~(Rules.Orders | Rules.Pins));
        var earlier = new Problem(problem.Parts with
        {
            Machines = [.. problem.Machines.Select(machine => machine with { Needs = [], MinLoad = null, Heating = 0, Cooling = 0 })],
            Jobs = [.. problem.Jobs.Select(job => job with { Needs = [] })],
            Setups = problem.Setups.RemoveAll(setup => setup.Forbidden),
            Links = [],
        });
        if (FirstPlan(earlier) is not { Schedule: { } former } first)
        {
            return;
        }

        var now = first.Report.Figures.Makespan;
        var replanned = new ShopPlan(LoadedProblem.From(earlier), former).Replan(LoadedProblem.From(problem), now);

        Assert.Empty(Checker.Check(replanned.Problem, former).Violations);
    }

    [Fact]
    public void A_started_load_keeps_its_time_per_piece()
    {
        // A takes 5 + 2 × 10, and B 5 + 2 × 3 after it.
        const string Step = "'operations': [{'on': 'saw', 'duration': 5, 'perPiece': 2}]";
        var (replan, result) = Replanned(
            Plan(("saw", 0, 25, "A")),
            $"{Line}, 'jobs': [{{'id': 'A', 'quantity': 10, {Step}}}, {{'id': 'B', 'quantity': 3, {Step}}}]",
            "10");

        Assert.Equal(36, result.Objective);
        Assert.Empty(replan.Warnings);
    }

    [Fact]
    public void A_paused_load_resumes_and_its_pause_is_no_work()
    {
        // A works from 5 to 10 and from 20 to 25, so the two jobs keep the saw busy for 10 + 4.
        var (replan, result) = Replanned(
            Plan(("saw", 5, 25, "A")),
            $"{Pausing("[[0, 10], [20, 60]]")}, 'jobs': [{Job("A", "10", on: "saw")}, {Job("B", "4", on: "saw")}],"
            + "'objective': [{'makespan': 1}, {'busyTime': 1}]",
            "15");

        Assert.Equal([29, 14], result.Report.Levels.ToArray());
        Assert.Empty(replan.Warnings);
    }

    [Fact]
    public void Downtime_only_delays_a_load_that_can_pause_and_what_follows_it_slides()
    {
        // The saw is down from 5 to 8, so A ends at 13 and B cannot have started before that.
        var (replan, result) = Replanned(
            Plan(("saw", 0, 10, "A"), ("saw", 10, 20, "B")),
            $"{Pausing("[[0, 100]]")}, 'downtime': [{{'on': 'saw', 'from': 5, 'to': 8}}],"
            + $"'jobs': [{Job("A", "10", on: "saw")}, {Job("B", "10", on: "saw")}]",
            "15");

        Assert.Equal((0, 13), (result.BatchOf("A").Start, result.BatchOf("A").End));
        Assert.Equal((13, 23), (result.BatchOf("B").Start, result.BatchOf("B").End));
        Assert.Contains("now ends at 13", replan.Warnings[0]);
    }

    [Fact]
    public void A_setup_on_a_machine_that_pauses_does_not_begin_in_the_past()
    {
        var (_, result) = Replanned(
            Plan(("saw", 0, 10, "A")),
            $"{Pausing("[[0, 100]]")}, 'setups': [{{'from': 'a', 'to': 'b', 'time': 5}}],"
            + $"'jobs': [{With("A", "'family': 'a'", "saw")}, {With("B", "'family': 'b'", "saw")}]",
            "30");

        Assert.Equal(35, result.BatchOf("B").Start);
    }

    [Theory]
    [InlineData("50", 30, 50)] // It was unloaded at 30.
    [InlineData("20", 20, 20)] // It is still in the oven, and can come out now.
    [InlineData("5", 10, 10)] // Its work is not done yet.
    public void A_hold_is_a_fact_until_now_and_costs_no_power(string now, int unloaded, int next)
    {
        var (replan, result) = Replanned(
            Plan(("oven", 0, 30, "A")),
            $"'machines': [{{'id': 'oven', 'holds': true, 'power': 1}}], 'jobs': [{Job("A", "10")}, {Job("B", "10")}],"
            + "'objective': [{'makespan': 1}, {'runningCost': 1}]",
            now);

        Assert.Equal((unloaded, next), (result.BatchOf("A").End, result.BatchOf("B").Start));
        Assert.Equal(20, result.Report.Levels[1]);
        Assert.Empty(replan.Warnings);
    }

    [Fact]
    public void The_oven_cools_from_the_set_point_of_its_last_load()
    {
        // From 200 down to 180 takes 10, and cannot begin before now.
        var (replan, result) = Replanned(
            Plan(("oven", 10, 20, "A")), $"{Ramped}, 'jobs': [{With("A", "'temperature': 200")}, {With("B", "'temperature': 180")}]", "25");

        Assert.Equal(35, result.BatchOf("B").Start);
        Assert.Empty(replan.Warnings);
    }

    [Fact]
    public void A_load_that_started_without_heating_up_stays() => AssertStays(
        Plan(("oven", 0, 10, "A")), $"{Ramped}, 'jobs': [{With("A", "'temperature': 200")}]", "started without its setup of 10");

    [Fact]
    public void A_load_that_is_too_hot_for_its_oven_stays() => AssertStays(
        Plan(("oven", 0, 10, "A")),
        $"'machines': [{{'id': 'oven', 'temperature': [0, 100]}}], 'jobs': [{With("A", "'temperature': 200")}]",
        "Already broken");

    [Fact]
    public void A_change_that_has_since_been_forbidden_stays() => AssertStays(
        Plan(("oven", 0, 10, "A"), ("oven", 10, 20, "B")),
        $"{Line}, 'setups': [{{'from': 'a', 'to': 'b', 'forbidden': true}}],"
        + $"'jobs': [{With("A", "'family': 'a'")}, {With("B", "'family': 'b'")}]",
        "followed a family that it may not");

    [Fact]
    public void A_load_that_ran_below_the_minimum_stays() => AssertStays(
        Plan(("oven", 0, 10, "A")), $"{Minimum}, 'jobs': [{Job("A", "10", "'size': 2")}]", "Already broken");

    [Fact]
    public void Cancelling_a_member_does_not_put_a_started_load_below_the_minimum() => Assert.Empty(
        Replanned(Plan(("oven", 0, 10, "A gone")), $"{Minimum}, 'jobs': [{Job("A", "10", "'size': 2")}]", "5").Replan.Warnings);

    [Fact]
    public void Started_loads_that_overdraw_the_crew_stay_and_others_wait_for_it()
    {
        var (replan, result) = Replanned(
            Plan(("saw", 0, 10, "A"), ("oven", 0, 20, "B")),
            "'machines': [{'id': 'saw', 'needs': [{'resource': 'crew'}]}, {'id': 'oven', 'needs': [{'resource': 'crew'}]}],"
            + $"'resources': [{{'id': 'crew', 'amount': 1}}],"
            + $"'jobs': [{Job("A", "10", on: "saw")}, {Job("B", "20")}, {Job("C", "5", on: "saw")}]",
            "5");

        Assert.Equal(20, result.BatchOf("C").Start);
        Assert.Contains("takes more of \"crew\" than there is", Assert.Single(replan.Warnings));
    }

    [Fact]
    public void A_started_job_keeps_its_fixture()
    {
        // A holds the one rack through the oven until 30, and 2 more.
        var (replan, result) = Replanned(Plan(("saw", 0, 10, "A"), ("oven", 20, 30, "A/2")), Racked, "20");

        Assert.Equal(32, result.BatchOf("B").Start);
        Assert.Empty(replan.Warnings);
    }

    [Fact]
    public void More_fixtures_in_use_than_there_are_give_way()
    {
        var (replan, _) = Replanned(Plan(("saw", 0, 10, "A"), ("saw", 10, 20, "B")), Racked, "20");

        Assert.Single(replan.Warnings, warning => warning.StartsWith("Resource overdrawn", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("'minWait': 15", "12", 25, null)]
    [InlineData("'maxWait': 5", "12", 12, null)]
    [InlineData("'maxWait': 5", "18", 18, "Already broken: job \"B\" step 1 had to start by 15")]
    public void A_link_counts_from_the_finished_step(string limit, string now, int start, string warning)
    {
        var (replan, result) = Replanned(Plan(("saw", 0, 10, "A")), Linked(limit), now);

        Assert.Equal(start, result.BatchOf("B").Start);
        Assert.Equal(warning, replan.Warnings.SingleOrDefault()?[..warning.Length]);
    }

    [Fact]
    public void A_link_limit_that_a_breakdown_defeats_gives_way()
    {
        var (replan, result) = Replanned(
            Plan(("saw", 0, 10, "A"), ("oven", 14, 24, "B")),
            $"{Linked("'maxWait': 5")}, 'downtime': [{{'on': 'oven', 'from': 11, 'to': 40}}]",
            "11");

        Assert.Equal(40, result.BatchOf("B").Start);
        Assert.StartsWith("Waiting limit lost", Assert.Single(replan.Warnings));
    }

    [Fact]
    public void A_new_link_does_not_undo_started_work() =>
        AssertStays(Plan(("oven", 0, 10, "B"), ("saw", 5, 15, "A")), Linked("'minWait': 1"), "They are planned without their link");

    [Fact]
    public void An_assembly_is_redone_with_its_part()
    {
        // The saw broke down during A, so B cannot have started at 10.
        var (_, result) = Replanned(
            Plan(("saw", 0, 10, "A"), ("oven", 10, 20, "B")),
            $"{Linked("'minWait': 0")}, 'downtime': [{{'on': 'saw', 'from': 5, 'to': 30}}]",
            "15");

        Assert.Equal(40, result.BatchOf("B").Start);
    }

    [Fact]
    public void The_tariff_prices_the_past_and_steers_the_rest()
    {
        // A paid 10 × 3, and B waits for the price of 1.
        var (_, result) = Replanned(
            Plan(("oven", 0, 10, "A"), ("oven", 20, 30, "B")),
            "'machines': [{'id': 'oven', 'power': 1}], 'tariff': [[0, 3], [50, 1]], 'objective': {'runningCost': 1},"
            + $"'jobs': [{Job("A", "10")}, {Job("B", "10")}]",
            "15");

        Assert.Equal(40, result.Objective);
    }

    [Fact]
    public void An_order_with_a_started_lot_keeps_the_lots_that_the_search_chose()
    {
        string[] orders = [.. "ABC".Select(id => Job($"{id}", "10", "'quantity': 6, 'minLot': 3"))];
        var shop = $"'machines': [{{'id': 'oven', 'capacity': 9}}], 'jobs': [{string.Join(',', orders)}]";
        var first = Solver.Solve(Load(shop).Problem, Quick with { Iterations = 300_000 });
        var (replan, result) = Replanned(Saved(Load(shop), first), shop, "5");

        Assert.Equal([3, 3], first.Schedule.Lots.Select(lot => lot.Quantity));
        Assert.Equal(first.Schedule, result.Schedule);
        Assert.Empty(replan.Changes(result.Report));
    }

    [Fact]
    public void An_order_that_has_not_started_is_split_anew_after_now()
    {
        // With the big oven gone down, the 8 pieces need two loads of the small one.
        const string Ovens = "'machines': [{'id': 'big', 'group': 'oven', 'capacity': 8}, {'id': 'small', 'group': 'oven', 'capacity': 4}]";
        var (replan, result) = Replanned(
            Plan(("big", 20, 30, "A")),
            $"{Ovens}, 'downtime': [{{'on': 'big', 'from': 10}}], 'jobs': [{Job("A", "10", "'quantity': 8, 'minLot': 4")}]",
            "10");

        Assert.Equal([10, 20], result.Schedule.Batches.Select(batch => batch.Start));
        Assert.DoesNotContain(replan.Changes(result.Report), change => change.Kind == ChangeKind.Cancelled);
    }

    [Fact]
    public void An_order_that_loses_its_deadline_is_late_by_its_last_lot()
    {
        // The second lot runs from 25 to 35, and the deadline was 30.
        var (_, result) = Replanned(
            Plan(("oven", 0, 10, "A#1")).Replace("{\"batches", """{"lots": [{"job": "A#1", "order": "A", "quantity": 4}], "batches"""),
            "'machines': [{'id': 'oven', 'capacity': 4}], 'objective': {'totalTardiness': 1},"
            + $"'jobs': [{Job("A", "10", "'quantity': 8, 'split': true, 'deadline': 30")}]",
            "25");

        Assert.Equal(5, result.Objective);
    }

    private static SolveOptions Brief => new() { Method = "search", Threads = 1, Iterations = 200 };

    private static SolveResult FirstPlan(Problem problem) => Solver.Solve(problem, Brief);

    /// <summary>The loads that started before the replan are the same, and so are the ends that lie before it.</summary>
    private static void AssertKeepsThePast(LoadedProblem replanned, Schedule schedule)
    {
        var now = replanned.Replan.Now;
        HashSet<Batch> Past(Schedule plan) =>
            [.. plan.Batches.Where(batch => batch.Start < now).Select(batch => batch with { End = Math.Min(batch.End, now) })];

        Assert.Equal(Past(replanned.Replan.Former), Past(schedule));
    }

    private static string Minimum => "'machines': [{'id': 'oven', 'capacity': 10, 'minLoad': 5}], 'objective': {'makespan': 1}";

    private static string Racked => $"{Line}, 'resources': [{{'id': 'rack', 'amount': 1}}], 'jobs': [" + string.Join(',', "AB".Select(id =>
        $"{{'id': '{id}', 'needs': [{{'resource': 'rack', 'after': 2}}],"
        + "'operations': [{'on': 'saw', 'duration': 10}, {'on': 'oven', 'duration': 10}]}")) + "]";

    private static string Pausing(string hours) => $"'machines': [{{'id': 'saw', 'pauses': true, 'available': {hours}}}]";

    private static string With(string id, string keys, string on = "oven") =>
        $"{{'id': '{id}', 'operations': [{{'on': '{on}', 'duration': 10, {keys}}}]}}";

    private static string Linked(string limit) => $"{Line}, 'jobs': [{Job("A", "10", on: "saw")}, {Job("B", "10")}],"
        + $"'links': [{{'from': {{'job': 'A'}}, 'to': {{'job': 'B'}}, {limit}}}]";

    /// <summary>The whole of an earlier plan is in the past, and stays with one warning.</summary>
    private static void AssertStays(string plan, string shop, string warning)
    {
        var (replan, result) = Replanned(plan, shop, "50");

        Assert.Equal(replan.Former.Batches.ToHashSet(), result.Schedule.Batches.ToHashSet());
        Assert.Contains(warning, Assert.Single(replan.Warnings));
    }
}
