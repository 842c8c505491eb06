using Kiln.Planning;

namespace Kiln.Formats.Tests;

public class TimeTextTests
{
    [Theory]
    [InlineData("90", "90")]
    [InlineData("1:30", "90 min")]
    [InlineData("26:00:30", "93630 s")]
    [InlineData("1.5 h", "1.5 h")]
    [InlineData("0.333333333333333 h", "0.333333333333333 h")]
    [InlineData("1000000000000 min", "1000000000000 min")]
    [InlineData("1h30m", "90 min")]
    [InlineData(" 2 Days ", "2 d")]
    [InlineData("1:75", null)]
    [InlineData("1,5 h", null)]
    [InlineData("3 weeks", null)]
    [InlineData("", null)]
    public void Durations_are_read(string text, string meant) => Assert.Equal(meant, TimeText.ParseLength(text)?.ToString());

    [Fact]
    public void A_spreadsheets_fraction_of_a_day_is_rounded_to_the_second() =>
        Assert.Equal("20 min", Length.Of(TimeSpan.FromDays(0.01388888888)).ToString());

    [Theory]
    [InlineData("2027-03-02", "2027-03-02")]
    [InlineData("2027/3/2 2:30 pm", "2027-03-02 14:30")]
    [InlineData("2027-03-02 12:05 AM", "2027-03-02 00:05")]
    [InlineData("2027-03-02 24:00", "2027-03-03 00:00")]
    [InlineData("9999-12-31 23:59:59", "9999-12-31 23:59:59")]
    [InlineData("2027-03-02T14:30:15-05:30", "2027-03-02 14:30:15-05:30")]
    [InlineData("2027-03-02T14:30:00.000Z", "2027-03-02 14:30+00:00")]
    [InlineData("2027-02-29", null)]
    [InlineData("2027-03-02 25:00", null)]
    [InlineData("03/04/2027", null)]
    public void Dates_are_read(string text, string meant) => Assert.Equal(meant, TimeText.ParseMoment(text)?.ToString());

    [Theory]
    [InlineData("weekdays", "Mon-Fri")]
    [InlineData("Friday to Monday", "Mon, Fri, Sat, Sun")]
    [InlineData("sun; tu", "Tue, Sun")]
    [InlineData("daily", "Mon-Sun")]
    [InlineData("T", null)]
    public void Days_are_read(string text, string meant) =>
        Assert.Equal(meant, TimeText.ParseDays(text) is { } days ? TimeText.Format(days) : null);

    [Theory]
    [InlineData("On time", "on-time", 2)]
    [InlineData("makespan=1,total-tardiness=10", "makespan, totalTardiness=10", 1)]
    [InlineData("tardyJobs>finish-early", "tardyJobs > makespan > totalTardiness", 3)]
    public void Goals_are_read(string text, string meant, int levels) =>
        Assert.Equal((meant, levels), (Goal.Parse(text).ToString(), Goal.Parse(text).Objective.Levels.Length));

    [Theory]
    [InlineData("makespam", "did you mean \"makespan\"")]
    [InlineData("makespan=-1", "must be 0 or more")]
    [InlineData("makespan,makespan", "twice")]
    [InlineData("on-time=2", "takes no weight")]
    public void A_wrong_goal_is_explained(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => Goal.Parse(text)).Message);
}
