using System.Text;
using Kiln.Formats.Json;
using static Kiln.Formats.Tests.Plants;

namespace Kiln.Formats.Tests;

public class RealTimeTests
{
    private const string Oven = "'machines': [{'id': 'oven'}]";

    /// <summary>1 March 2027 is a Monday.</summary>
    private const string Monday = $"'planStart': '2027-03-01', 'timeZone': 'Europe/Berlin', 'timeUnit': 'hours', {Oven}";

    private const string DayShift = "{'days': 'Mon-Fri', 'from': '06:00', 'to': '14:00'}";

    [Theory]
    [InlineData("2027-03-27", 7, "2027-03-28 05:00")] // 02:00 becomes 03:00, so six hours from 22:00 end at 05:00.
    [InlineData("2027-10-30", 9, "2027-10-31 03:00")] // 03:00 becomes 02:00, so they end at 03:00.
    public void A_night_on_which_the_clocks_change_has_its_real_length(string day, int hours, string end)
    {
        var loaded = Load($"'planStart': '{day} 22:00', 'timeZone': 'Europe/Berlin', {Oven}, 'jobs': [{Job("A", "'6 h'")}],"
            + "'shifts': [{'days': 'Sat', 'from': '22:00', 'to': '02:30'}, {'days': 'Sun', 'from': '02:30', 'to': '06:00'}]");

        Assert.Equal(new TimeWindow(0, 60 * hours), loaded.Problem.Machines[0].Available.Value[0]);
        Assert.Equal(end, loaded.FormatTime(Solve(loaded).BatchOf("A").End));
    }

    [Fact]
    public void A_skipped_time_is_refused_and_a_repeated_one_needs_its_offset()
    {
        string Due(string date) =>
            $"'planStart': '2027-10-31', 'timeZone': 'Europe/Berlin', {Oven}, 'jobs': [{Job("A", "1", $"'due': '{date}'")}]";

        Assert.Contains("jobs[0].due: 2027-03-28 02:30 does not exist in Europe/Berlin", Refusal(Due("2027-03-28 02:30")));
        Assert.Contains("\"2027-10-31 02:30+02:00\" for the first", Refusal(Due("2027-10-31 02:30")));
        var loaded = Load(Due("2027-10-31 02:30+01:00"));
        Assert.Equal((210, "2027-10-31 02:30+01:00"), (loaded.Problem.Jobs[0].Due, loaded.FormatTime(210)));
    }

    [Fact]
    public void A_date_alone_is_the_days_start_for_a_release_and_its_end_for_a_due_date()
    {
        var jobs = Load($"{Monday}, 'jobs': [{Job("A", "1", "'release': '2027-03-02', 'due': '2027-03-02'")},"
            + $"{Job("B", "1", "'release': '2027-02-01', 'due': '2027-02-27', 'deadline': '9999-12-31'")}]").Problem.Jobs;

        Assert.Equal([(24, 48), (0, -24)], jobs.Select(job => (job.Release, job.Due.Value)));
    }

    [Fact]
    public void What_is_assumed_is_said()
    {
        var loaded = Load($"{Oven}, 'jobs': [{Job("A", "1", "'release': '2027-03-02 08:00'")}]");

        Assert.Null(loaded.Clock.Zone);
        Assert.Collection(
            loaded.Notes,
            note => Assert.Contains("no time zone", note),
            note => Assert.Contains("starts at 2027-03-02 08:00, the earliest release", note));
    }

    [Fact]
    public void Shifts_holidays_and_downtime_become_windows()
    {
        var machine = Load($"{Monday}, 'jobs': [{Job("A", "1")}], 'holidays': ['2027-03-03'],"
            + $"'shifts': [{DayShift}, {{'days': 'Mon-Fri', 'from': '22:00', 'to': '06:00'}}],"
            + "'downtime': [{'on': 'oven', 'from': '2027-03-02 08:00', 'to': '2027-03-02 09:00'}]").Problem.Machines[0];

        // Monday's night runs into Tuesday's day, less 08:00 to 09:00. Tuesday's night ends on the holiday, when no shift starts.
        Assert.Equal([new(6, 14), new(22, 32), new(33, 38), new(46, 54), new(78, 86)], machine.Available.Value.Take(5));
        Assert.InRange(machine.Available.Value.Length, 10, 60);
        Assert.NotNull(machine.Available.Value[^1].To);
    }

    [Fact]
    public void A_staffed_oven_runs_overnight_but_is_unloaded_in_a_shift()
    {
        var loaded = Load($"{Monday}, 'jobs': [{Job("A", "18")}], 'shifts': [{DayShift.Replace("}", ", 'kind': 'staffed'}")}]");

        // It can come out on Tuesday at 06:00 at the earliest, so it goes in at 12:00.
        Assert.Equal(12, Solve(loaded).BatchOf("A").Start);
    }

    [Theory]
    [InlineData("available", 5, "2027-07-23 11:00")] // One load a day, so the 105th is on the Friday of week 21.
    [InlineData("staffed", 100, "2029-03-02 10:00")] // Monday to Friday always fits, so 105 weeks are enough.
    public void The_shifts_reach_as_far_as_the_work(string kind, int hours, string latest)
    {
        var jobs = string.Join(',', Enumerable.Range(0, 105).Select(job => Job($"J{job}", $"{hours}")));
        var loaded = Load($"{Monday}, 'jobs': [{jobs}], 'shifts': [{DayShift.Replace("}", $", 'kind': '{kind}'}}")}]");
        var result = Solver.Solve(loaded.Problem, Quick with { Iterations = 10, Method = "search" });

        Assert.InRange(loaded.FormatTime(result.Objective.Value), "2027-07-23 11:00", latest, StringComparer.Ordinal);
    }

    [Fact]
    public void Times_that_the_unit_cannot_hold_make_it_finer_and_keep_the_objectives_balance()
    {
        var loaded = Load($"'timeUnit': 'hours', {Oven}, 'jobs': [{Job("A", "'0:20'")}, {Job("B", "2")}],"
            + "'objective': {'makespan': 1, 'batchCount': 3}");

        // 2 h 20 min and two loads: 2⅓ + 6 in hours, which is 500 in minutes.
        Assert.Equal((TimeUnit.Minutes, 500), (loaded.Unit, Solve(loaded).Objective));
        Assert.Contains("count minutes", Assert.Single(loaded.Notes));
    }

    [Fact]
    public void The_checker_and_the_reasons_speak_in_dates()
    {
        var loaded = Load($"{Monday}, 'jobs': [{Job("A", "2.5", "'release': '2027-03-01 08:00', 'deadline': '2027-03-01 09:00'")}]");
        var report = Checker.Check(loaded.Problem, new Schedule(new Batch("oven", 7, 8, new JobStep("A", 1))));

        Assert.Contains(
            "before 2027-03-01 10:30 even with the shop to itself, but its deadline is 2027-03-01 09:00", Solve(loaded).Reasons[0]);
        Assert.Contains("ends at 2027-03-01 08:00, but must last 2 h 30 min", report.Violations[0].Message);
    }

    [Fact]
    public void A_schedule_is_carried_to_another_start_and_unit()
    {
        var jobs = $"'jobs': [{Job("A", "'2 h'", "'release': '2027-03-01 08:00'")}]";
        var first = Load($"{Monday}, {jobs}");
        var json = Saved(first, Solve(first));
        var (_, schedule) = SavedSchedule.Parse(json).CarryTo(Load($"'planStart': '2027-03-01 06:00', 'timeZone': 'UTC', {Oven}, {jobs}"));

        // 08:00 in Berlin is 07:00 UTC.
        Assert.Contains("\"start\": 8, \"end\": 10, \"startsAt\": \"2027-03-01T08:00:00+01:00\"", json);
        Assert.Equal((60, 180), (schedule.Batches[0].Start, schedule.Batches[0].End));
        Assert.Contains("does not agree", Assert.Throws<InputException>(() => SavedSchedule.Parse(json.Replace("T08", "T09"))).Message);
    }

    [Fact]
    public void Writing_a_shop_loses_nothing()
    {
        static string Written(LoadedProblem loaded)
        {
            using var stream = new MemoryStream();
            ProblemJson.Write(loaded.Shop, stream);
            return Encoding.UTF8.GetString(stream.ToArray());
        }

        var loaded = Load(Samples.FromManual().Single(json => json.Contains("\"shifts\"")).Trim()[1..^1]);
        var again = Load(Written(loaded).Trim()[1..^1]);

        Assert.Equal(Samples.Json(loaded.Problem), Samples.Json(again.Problem));
        Assert.Equal((Written(loaded), loaded.GoalSentence), (Written(again), again.GoalSentence));
    }

    [Theory]
    [InlineData("'timeZone': 'Berlin'", "timeZone: there is no time zone \"Berlin\"; did you mean \"Europe/Berlin\"?")]
    [InlineData("'planStart': 5", "planStart: must be a date")]
    [InlineData("'shifts': [{'on': 'ovne', 'days': 'Mon', 'from': '6:00', 'to': '7:00'}]", "shifts[0].on: there is no machine or group")]
    [InlineData("'shifts': [{'days': 'Mon', 'from': 6, 'to': '7:00'}]", "shifts[0].from: expected a time of day")]
    [InlineData("'downtime': [{'from': '2027-03-02', 'to': '2027-03-01'}]", "downtime[0].to: must be after")]
    [InlineData("'objective': 'ontim'", "did you mean \"on-time\"")]
    public void Mistakes_are_placed(string keys, string error) => Assert.Contains(error, Refusal($"{Oven}, 'jobs': [], {keys}"));
}
