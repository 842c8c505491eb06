using static Kiln.Formats.Tests.Plants;
using static Kiln.Formats.Tests.Replans;

namespace Kiln.Formats.Tests;

/// <summary>What slides or gives way when the work that a replan keeps would leave no plan.</summary>
public class ReplanGivingWayTests
{
    private const string Dated = "'planStart': '2027-03-02 06:00', 'timeZone': 'Europe/Berlin'";
    private const string Oven = "'machines': [{'id': 'oven'}]";
    private const string Line = "'machines': [{'id': 'furnace', 'capacity': 2}, {'id': 'temper'}]";

    [Fact]
    public void A_frozen_load_gives_way_if_a_breakdown_stops_its_next_step()
    {
        var (replan, result) = Replanned(
            Plan(("furnace", 420, 600, "A"), ("temper", 600, 720, "A/2")),
            $"{Dated}, {Line}, 'jobs': [{Tempered("A")}],"
            + "'downtime': [{'on': 'temper', 'from': '2027-03-02 12:00', 'to': '2027-03-03 10:00'}]",
            "2027-03-02 12:00",
            "2h");

        // The temper opens 28 h after the start, and takes 2 h.
        Assert.Equal(30 * 60, result.Objective);
        Assert.Contains("(job \"A\") is planned anew", Assert.Single(replan.Warnings));
    }

    [Fact]
    public void A_deadline_that_is_lost_to_a_breakdown_becomes_a_due_date_in_this_replan_and_the_next()
    {
        var shop = $"{Dated}, {Oven}, 'shifts': [{{'days': 'Mon-Fri', 'from': '06:00', 'to': '14:00'}}], 'objective': 'on-time',"
            + "'downtime': [{'on': 'oven', 'from': '2027-03-02 06:30', 'to': '2027-03-02 12:00'}],"
            + $"'jobs': [{Job("A", "180", "'deadline': '2027-03-02 18:00'")}, {Job("B", "180", "'due': '2027-03-05'")}]";
        var first = SavedSchedule.Parse(Plan(("oven", 0, 180, "A"), ("oven", 180, 360, "B"))).Replan(Load(shop), "2027-03-02 12:00");
        var (second, result) = Replanned(Saved(first, Solve(first)), shop, "2027-03-02 13:00");

        // A ends at 09:00 the next day, 15 h late.
        Assert.Equal(15 * 60, result.Objective);
        Assert.All([first.Replan, second], replan => Assert.Contains("\"A\"", Assert.Single(Lost(replan))));
    }

    [Theory]
    [InlineData("360", 25, "is taken to have started at 25")]
    [InlineData("22", 25, "cannot have started yet")]
    public void A_load_slides_behind_one_that_started_five_minutes_late(string now, int start, string warning)
    {
        var (replan, result) = Replanned(
            Plan(("oven", 0, 20, "A"), ("oven", 20, 40, "B")),
            $"{Oven}, 'jobs': [{Job("A", "20")}, {Job("B", "20")}], {Pin("oven", 5, "A")}",
            now);

        Assert.Equal((5, start), (result.BatchOf("A").Start, result.BatchOf("B").Start));
        Assert.Contains(warning, Assert.Single(replan.Warnings));
    }

    [Fact]
    public void A_slide_carries_on_to_later_steps_and_past_closed_hours()
    {
        var (_, result) = Replanned(
            Plan(("furnace", 0, 180, "A"), ("temper", 180, 300, "A/2"), ("temper", 300, 310, "B")),
            "'machines': [{'id': 'furnace'}, {'id': 'temper', 'available': [[0, 315], [400, null]]}],"
            + $"'jobs': [{Tempered("A")}, {Job("B", "10", on: "temper")}], {Pin("furnace", 10, "A")}",
            "1000");

        Assert.Equal((190, 400), (result.BatchOf("A", 2).Start, result.BatchOf("B").Start));
    }

    [Theory]
    [InlineData("5", null)] // A is taken to be running.
    [InlineData("0", "30")] // A is frozen.
    public void A_future_pin_wins_over_a_load_in_its_way(string now, string freeze)
    {
        var (replan, result) = Replanned(
            Plan(("oven", 0, 20, "A")), $"{Oven}, 'jobs': [{Job("A", "20")}, {Job("N", "20")}], {Pin("oven", 10, "N")}", now, freeze);

        Assert.Equal(30, result.BatchOf("A").Start);
        Assert.Contains("(job \"A\") is planned anew", Assert.Single(replan.Warnings));
    }

    [Fact]
    public void A_pin_shows_that_the_step_before_it_ran_earlier_than_planned()
    {
        var (replan, result) = Replanned(
            Plan(("furnace", 500, 680, "A"), ("temper", 680, 800, "A/2")),
            $"{Line}, 'jobs': [{Tempered("A")}], {Pin("temper", 180, "A", 2)}",
            "200");

        Assert.Equal(0, result.BatchOf("A").Start);
        Assert.Contains(replan.Warnings, warning => warning.Contains("taken to have begun already"));
    }

    [Fact]
    public void Of_two_running_jobs_that_need_one_machine_only_the_less_important_loses_its_waiting_limit()
    {
        var (replan, result) = Replanned(
            Plan(("furnace", 0, 180, "A B")), $"{Line}, 'jobs': [{Tempered("A")}, {Tempered("B", "'weight': 2,")}]", "100");

        Assert.Equal((0, 180, 300), (result.BatchOf("A").Start, result.BatchOf("B", 2).Start, result.BatchOf("A", 2).Start));
        Assert.StartsWith("Waiting limit lost: Kiln found no plan in which job \"A\" step 2", Assert.Single(replan.Warnings));
    }

    [Fact]
    public void The_freeze_gives_way_before_a_deadline_does()
    {
        var (replan, result) = Replanned(
            Plan(("oven", 10, 30, "A"), ("oven", 30, 50, "B"), ("oven", 100, 120, "C")),
            $"{Oven}, 'jobs': [{Job("A", "20")}, {Job("B", "20")}, {Job("C", "20", "'deadline': 30")}]",
            "5",
            "40");

        Assert.Equal((30, 50), (result.BatchOf("B").Start, result.BatchOf("A").Start));
        Assert.Empty(Lost(replan));
    }

    [Fact]
    public void With_no_time_to_search_only_the_limits_that_are_certainly_lost_give_way()
    {
        var shop = $"{Line}, 'downtime': [{{'on': 'temper', 'from': 100, 'to': 500}}],"
            + $"'jobs': [{Tempered("A")}, {Job("B", "10", "'deadline': 200", "furnace")}]";
        var loaded = SavedSchedule.Parse(Plan(("furnace", 0, 180, "A"), ("temper", 180, 300, "A/2"), ("furnace", 180, 190, "B")))
            .Plan.Replan(Load(shop), 100, new() { Freeze = 90, TimeLimit = TimeSpan.FromTicks(1) });

        Assert.Equal(620, Solve(loaded).Objective);
        Assert.Equal(2, loaded.Replan.Kept.Length);
        Assert.Empty(Lost(loaded.Replan));
    }

    [Fact]
    public void A_check_accepts_only_the_deadlines_that_had_to_be_lost()
    {
        var shop = $"{Oven}, 'downtime': [{{'on': 'oven', 'from': 0, 'to': 25}}],"
            + $"'jobs': [{Job("A", "10", "'deadline': 40")}, {Job("B", "10", "'deadline': 40")}]";
        var (replan, _) = Replanned(Plan(("oven", 0, 10, "A"), ("oven", 10, 20, "B")), shop, "0");
        var edited = Plan(("oven", 50, 60, "A"), ("oven", 60, 70, "B"))[..^1] + """, "replan": {"now": 0, "frozenUntil": 0, "kept": []}}""";
        var (problem, schedule) = SavedSchedule.Parse(edited).CarryTo(Load(shop));

        Assert.Single(Lost(replan));
        Assert.Equal(ViolationKind.Deadline, Assert.Single(Checker.Check(problem.Problem, schedule).Violations).Kind);
    }

    [Theory]
    [InlineData("'deadline': 15", "")] // Shorter than its own work.
    [InlineData("'deadline': 35", "")] // A and N need 40 between them.
    [InlineData("", ", 'downtime': [{'on': 'oven', 'from': 30}]")]
    [InlineData("'deadline': 60", ", 'pinned': [{'machine': 'oven', 'start': 50, 'operations': [{'job': 'N', 'step': 1}]}]")]
    public void What_the_user_alone_makes_impossible_is_still_infeasible(string job, string more)
    {
        var loaded = SavedSchedule.Parse(Plan(("oven", 5, 25, "A")))
            .Replan(Load($"{Oven}, 'jobs': [{Job("A", "20", "'deadline': 35")}, {Job("N", "20", job)}]{more}"), "0", "10");

        Assert.Equal(SolveStatus.Infeasible, Solve(loaded).Status);
        Assert.Empty(loaded.Replan.Warnings);
    }

    [Fact]
    public void A_replan_keeps_the_warnings_and_the_wording_of_its_problem()
    {
        var read = Load($"{Dated}, {Oven}, 'jobs': [{Job("A", "20")}]");
        read = read with { Source = read.Source with { Warnings = ["A column was not read."] } };
        var loaded = SavedSchedule.Parse(Plan(("oven", 0, 20, "A"))).Replan(read, "5");

        Assert.Contains("A column was not read.", loaded.Warnings);
        Assert.Contains("A column was not read.", Solve(loaded).Warnings);
        Assert.Equal("2027-03-02 06:00", loaded.Problem.Phrasing.Instant(0));
    }

    private static IEnumerable<string> Lost(Replan replan) =>
        replan.Warnings.Where(warning => warning.EndsWith("as its due date.", StringComparison.Ordinal));

    private static string Tempered(string id, string more = "") => $"{{'id': '{id}', {more} 'operations': "
        + "[{'on': 'furnace', 'duration': 180}, {'on': 'temper', 'duration': 120, 'maxWait': 60}]}";

    private static string Pin(string machine, int start, string job, int step = 1) =>
        $"'pinned': [{{'machine': '{machine}', 'start': {start}, 'operations': [{{'job': '{job}', 'step': {step}}}]}}]";
}
