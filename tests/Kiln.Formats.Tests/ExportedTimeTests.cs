using Kiln.Formats.Tests.Tables;
using Kiln.Planning;
using static Kiln.Formats.Tests.Plants;

namespace Kiln.Formats.Tests;

/// <summary>Times as databases and order systems write them.</summary>
public class ExportedTimeTests
{
    private const string Evening = "'planStart': '2027-03-01 20:00', 'machines': [{'id': 'oven'}]";

    [Theory]
    [InlineData("daily,00:00,23:59")]
    [InlineData("daily,00:00,23:59:59")]
    [InlineData("daily,00:00,23:59:59.999999")]
    [InlineData("daily,22:00,21:59")]
    [InlineData("daily,06:00,13:59\ndaily,14:00,21:59\ndaily,22:00,05:59")]
    public void Shifts_that_name_their_last_minute_run_round_the_clock(string shifts)
    {
        var loaded = Sheets.Folder(
            new(),
            ("jobs", "Order,Duration\nA,6 h"),
            ("machines", "Machine\noven"),
            ("settings", "Setting,Value\nPlan start,2027-03-01 20:00"),
            ("shifts", $"Days,From,To\n{shifts}"));

        Assert.Equal("2027-03-02 02:00", loaded.FormatTime(Solve(loaded).BatchOf("A").End));
    }

    [Theory]
    [InlineData("21:59", 119)]
    [InlineData("23:58", 238)]
    public void Any_other_end_of_a_shift_stays(string end, int minutes)
    {
        var loaded = Load($"{Evening}, 'shifts': [{{'days': 'daily', 'from': '06:00', 'to': '{end}'}}], 'jobs': [{Job("A", "5")}]");

        Assert.Equal(new TimeWindow(0, minutes), loaded.Problem.Machines[0].Available.Value[0]);
    }

    [Theory]
    [InlineData("2027-03-01 23:59")]
    [InlineData("2027-03-01 23:59:59")]
    [InlineData("2027-03-01T23:59:59Z")]
    public void Downtime_to_the_last_minute_of_a_day_ends_at_midnight(string end)
    {
        var loaded = Load($"{Evening}, 'downtime': [{{'from': '2027-03-01 00:00', 'to': '{end}'}}], 'jobs': [{Job("A", "5")}]");

        Assert.Equal(240, Solve(loaded).BatchOf("A").Start);
    }

    [Theory]
    [InlineData("2027-03-01 09:12:33.482913", "2027-03-01 09:12:33")]
    [InlineData("2027-03-01T09:12:33,5+01:00", "2027-03-01 09:12:34+01:00")]
    [InlineData("2027-03-01T23:59:59.999999999999Z", "2027-03-02 00:00+00:00")]
    [InlineData("9999-12-31 23:59:59.9999999", "9999-12-31 23:59:59")]
    public void A_time_stamp_is_rounded_to_the_nearest_second(string text, string expected) =>
        Assert.Equal(expected, TimeText.ParseMoment(text).ToString());

    [Fact]
    public void A_release_with_microseconds_is_a_date_in_sheets_and_json()
    {
        var sheet = Sheets.Listed("ID,Qty,Release,Duration\nWO-1,40,2027-03-01 09:12:33.482913,120");
        var json = Load($"'machines': [{{'id': 'oven'}}], 'jobs': [{Job("A", "'2:00:00.000000'", "'release': '2027-03-01 09:12:33.48'")}]");

        Assert.All([sheet, json], loaded => Assert.Equal("2027-03-01 11:12:33", loaded.FormatTime(Solve(loaded).Objective.Value)));
    }

    [Fact]
    public void Thirds_of_an_hour_in_a_sheet_are_minutes()
    {
        var loaded = Sheets.Listed("Order,Duration (h),Recipe\nA,0.3333333333333333,a\nB,0.8333333333333334,b");

        Assert.Equal(TimeUnit.Minutes, loaded.Unit);
        Assert.Equal([20m, 50m], loaded.Problem.Jobs.Select(job => job.Operations[0].On[0].Duration));
    }

    [Theory]
    [InlineData("0.3333333333333333", "20 min")]
    [InlineData("0.166666666666667", "10 min")]
    [InlineData("0.6666666666", "40 min")]
    [InlineData("0.30000000000000004", "18 min")]
    [InlineData("1.2340000000000002", "1 h 14 min 2.4 s")]
    [InlineData("'0.013888888888888888 d'", "20 min")]
    [InlineData("0.333333333", "19 min 59.9999988 s")]
    public void Only_the_noise_of_binary_fractions_is_removed(string hours, string expected)
    {
        var loaded = Load($"'timeUnit': 'hours', 'machines': [{{'id': 'oven'}}], 'jobs': [{Job("A", hours)}]");

        Assert.Equal(expected, loaded.FormatLength(loaded.Problem.Jobs[0].Operations[0].On[0].Duration));
    }

    [Theory]
    [InlineData("'timeUnit': 'hours',", "1.0000000001")]
    [InlineData("'timeUnit': 'hours',", "0.123456789123")]
    [InlineData("", "0.3333333333333333")]
    public void A_long_number_that_is_no_known_length_is_refused(string unit, string duration) =>
        Assert.Contains("at most 9 decimal places", Refusal($"{unit} 'machines': [{{'id': 'oven'}}], 'jobs': [{Job("A", duration)}]"));
}
