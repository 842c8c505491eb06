using static Kiln.Formats.Tests.Plants;
using static Kiln.Formats.Tests.Replans;

namespace Kiln.Formats.Tests;

public class ReplanTests
{
    private const string Oven = "'machines': [{'id': 'oven', 'capacity': 2}]";
    private const string TwoOvens = "'machines': [{'id': 'o1', 'group': 'oven'}, {'id': 'o2', 'group': 'oven'}]";
    private const string Line = "'machines': [{'id': 'saw'}, {'id': 'oven'}]";

    [Fact]
    public void Started_work_stays_and_new_work_starts_now()
    {
        var (replan, result) = Replanned(
            Plan(("oven", 0, 10, "A"), ("oven", 50, 60, "B"), ("oven", 60, 70, "gone")),
            $"{Oven}, 'jobs': [{Job("A", "10")}, {Job("B", "10", "'size': 2, 'due': 55")}, {Job("N", "10", "'due': 25")}],"
            + "'objective': 'on-time'",
            "20");

        Assert.Equal([0, 20, 30], "ANB".Select(job => result.BatchOf($"{job}").Start));
        Assert.Equal(
            ["NowLate N", "NoLongerLate B", "New N", "Cancelled gone", "Moved B"],
            replan.Changes(result.Report).Select(change => $"{change.Kind} {change.Job}"));
    }

    [Fact]
    public void A_job_that_neither_plan_has_is_no_change()
    {
        var loaded = SavedSchedule.Parse(Plan(("oven", 0, 10, "A")))
            .Replan(Load($"{Oven}, 'jobs': [{Job("A", "10")}, {Job("N", "10")}]"), "5");

        Assert.Empty(loaded.Replan.Changes(Checker.Check(loaded.Problem, loaded.Replan.Former)));
    }

    [Fact]
    public void A_later_step_does_not_start_in_the_past() =>
        Assert.Equal(30, Replanned(Plan(("saw", 0, 10, "A"), ("oven", 40, 50, "A/2")), Routed(), "30").Result.BatchOf("A", 2).Start);

    [Theory]
    [InlineData(null, 5)]
    [InlineData("30", 20)]
    [InlineData("10", 15)]
    public void A_frozen_load_stays_and_a_later_one_is_not_pulled_into_the_frozen_hours(string freeze, int start) =>
        Assert.Equal(
            start, Replanned(Plan(("oven", 20, 30, "A")), $"{Oven}, 'jobs': [{Job("A", "10")}]", "5", freeze).Result.BatchOf("A").Start);

    [Theory]
    [InlineData("A long", "A")]
    [InlineData("long", "N")]
    public void A_load_holds_the_oven_as_long_as_it_did_whatever_is_cancelled(string members, string other)
    {
        var shop = $"{Oven}, 'jobs': [{Job(other, "10")}, {Job("B", "10")}]";
        var first = SavedSchedule.Parse(Plan(("oven", 0, 100, members), ("oven", 100, 110, "B"))).Replan(Load(shop), "20");

        // It still does after a second replan.
        Assert.Equal(100, Replanned(Saved(first, Solve(first)), shop, "30").Result.BatchOf("B").Start);
    }

    [Theory]
    [InlineData($"{TwoOvens}, 'downtime': [{{'on': 'o1', 'from': 15}}]")]
    [InlineData("'machines': [{'id': 'o2', 'group': 'oven'}]")]
    [InlineData("'machines': [{'id': 'o1', 'group': 'oven', 'available': [[0, 15]]}, {'id': 'o2', 'group': 'oven'}]")]
    public void A_broken_oven_keeps_its_finished_load_and_loses_its_running_one(string machines)
    {
        var (replan, result) = Replanned(
            Plan(("o1", 0, 10, "A"), ("o1", 10, 20, "B")), $"{machines}, 'jobs': [{Job("A", "10")}, {Job("B", "10")}]", "16");

        Assert.Equal([("o1", 0), ("o2", 16)], "AB".Select(job => (result.BatchOf($"{job}").Machine, result.BatchOf($"{job}").Start)));
        Assert.Contains("(job \"B\") must be redone", Assert.Single(replan.Warnings));
    }

    [Theory]
    [InlineData("", ", 'maxWait': 5", "job \"A\" step 2 had to start by 15")]
    [InlineData("'deadline': 35,", "", "cannot be complete before 40, after its deadline of 35")]
    [InlineData("'release': 3,", "", "which was not ready by then, is planned anew")]
    public void A_rule_that_the_past_has_broken_is_reported(string job, string step, string warning) =>
        Assert.Contains(warning, Assert.Single(Replanned(Plan(("saw", 0, 10, "A")), Routed(job, step), "30").Replan.Warnings));

    [Theory]
    [InlineData("10", 15)] // The setup from 10 to 15 has not begun, and can be made on time.
    [InlineData("12", 15)] // It is under way.
    public void A_setup_that_is_under_way_goes_on(string now, int start)
    {
        static string Of(string id, string family) => Job(id, $"10, 'family': '{family}'");

        var shop = $"{Oven}, 'setups': [{{'from': 'x', 'to': 'y', 'time': 5}}], 'jobs': [{Of("A", "x")}, {Of("B", "y")}]";

        Assert.Equal(start, Replanned(Plan(("oven", 0, 10, "A"), ("oven", 15, 25, "B")), shop, now).Result.BatchOf("B").Start);
        Assert.Equal(17, Replanned(Plan(("oven", 0, 10, "A"), ("oven", 50, 60, "B")), shop, "12").Result.BatchOf("B").Start);
    }

    [Fact]
    public void Old_lots_keep_their_ids_under_a_later_start_and_a_smaller_oven()
    {
        string Shop(string start, int capacity, string machine) => $"'planStart': '{start}', 'timeZone': 'Europe/Berlin',"
            + $"'machines': [{{'id': '{machine}', 'group': 'oven', 'capacity': {capacity}}}],"
            + $"'jobs': [{Job("A", "'2 h'", "'quantity': 900, 'split': true")}]";
        var first = Load(Shop("2027-03-01 06:00", 450, "large"));
        var plan = Solve(first);
        var (done, waiting) = plan.BatchOf("A#1").Start == 0 ? ("A#1", "A#2") : ("A#2", "A#1");
        var shop = Shop("2027-03-01 08:00", 300, "small");
        var loaded = SavedSchedule.Parse(Saved(first, plan)).Replan(Load(shop), "2027-03-01 08:00");
        var (_, result) = Replanned(Saved(first, plan), shop, "2027-03-01 08:00");

        Assert.Equal([450, 300, 150], new[] { done, waiting, "A#3" }.Select(job => loaded.LotOf(job).Quantity.Value));
        Assert.Equal(("2027-03-01 06:00", "2027-03-01 12:00"), (loaded.FormatTime(0), loaded.FormatTime(result.Objective.Value)));
    }

    [Fact]
    public void Any_plan_can_be_replanned_unchanged_and_is_no_worse()
    {
        var replanned = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var loaded = Load(Samples.Json(RandomShop(new Random(seed))).Trim()[1..^1]);
            if (Solve(loaded) is { Objective: { } value, Schedule: { } schedule } result)
            {
                var now = new Random(seed).Next((int)value);
                var (replan, again) = Replanned(Saved(loaded, result), Samples.Json(loaded.Problem).Trim()[1..^1], $"{now}", $"{seed % 4}");
                var past = schedule.Batches.Where(batch => batch.Start < now).Select(batch => (batch.Machine, batch.Start, batch.End));

                Assert.Equal(
                    past,
                    again.Schedule.Batches.Where(batch => batch.Start < now).Select(batch => (batch.Machine, batch.Start, batch.End)));
                Assert.Empty(replan.Warnings);
                Assert.True(again.Objective <= value, $"seed {seed}");
                replanned++;
            }
        }

        Assert.InRange(replanned, 100, 150);
    }

    private static Problem RandomShop(Random random) => new(
        [
            new Machine("a") { Group = "any", Capacity = 2, InitialFamily = "x", Available = [new(0, 20), new(23, null)] },
            new Machine("b") { Group = "any", Staffed = [new(0, 9), new(14, null)] },
        ],
        Enumerable.Range(0, 4).Select(job => new Job($"J{job}", [.. Enumerable.Range(0, random.Next(1, 3)).Select(step =>
            new Operation(random.GetItems(["a", "b", "any"], 1)[0], random.Next(1, 7))
            {
                Family = random.GetItems(["x", "y", null], 1)[0],
                MaxWait = step > 0 && random.Next(3) == 0 ? 4 : null,
            })])
        { Release = random.Next(8) }),
        setups: [new Setup("x", "y") { Time = 3 }, new Setup("y", "x") { Time = 2 }]);

    private static string Routed(string job = "", string step = "") =>
        $"{Line}, 'jobs': [{{'id': 'A', {job} 'operations': [{{'on': 'saw', 'duration': 10}}, {{'on': 'oven', 'duration': 10{step}}}]}}]";
}
