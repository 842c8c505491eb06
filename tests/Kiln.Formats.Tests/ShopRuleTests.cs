using Kiln.Formats.Json;

namespace Kiln.Formats.Tests;

/// <summary>The shop-floor rules in JSON, and what dates and units make of them. The plan starts at 06:00 on a Friday.</summary>
public class ShopRuleTests
{
    private const string Dated = "'planStart': '2027-03-26 06:00', 'timeZone': 'Europe/Berlin',";
    private const string Job = "{'id': 'A', 'quantity': 10, 'operations': [{'on': 'oven', 'duration': 60}]}";

    private const string Weekly =
        "{'days': 'daily', 'from': '00:00', 'price': 1}, {'days': 'Mon-Fri', 'from': '08:00', 'to': '20:00', 'price': 3}";

    [Fact]
    public void Only_a_file_with_a_new_key_is_written_in_version_2()
    {
        static bool IsSecond(LoadedProblem loaded) =>
            Samples.Written(stream => ProblemJson.Write(loaded.Shop, stream)).Contains("\"version\": 2", StringComparison.Ordinal);

        Assert.False(IsSecond(Read("'version': 2, 'links': [],", ", 'holds': false")));
        Assert.True(IsSecond(Read("'version': 1,", ", 'holds': true")));
        Assert.True(IsSecond(Read("'objective': 'runningCost',")));
        Assert.True(IsSecond(Read("", "", Job.Replace("60", "60, 'temperature': 0"))));
    }

    [Fact]
    public void A_time_per_piece_may_name_a_machine_where_the_duration_names_its_group()
    {
        var step = "{'on': {'oven': 5, 'c': 7}, 'perPiece': {'oven': 1, 'b': 2}}";
        var others = ", 'group': 'oven'}, {'id': 'b', 'group': 'oven'}, {'id': 'c', 'group': 'oven'";
        var json = $"{{'machines': [{{'id': 'a'{others}}}], 'jobs': [{{'id': 'A', 'quantity': 3, 'operations': [{step}]}}]}}";

        Assert.Equal(
            [new("oven", 5) { PerPiece = 1 }, new("c", 7) { PerPiece = 1 }, new Placement("b", 5) { PerPiece = 2 }],
            ProblemFile.Parse(json.Replace('\'', '"')).Problem.Jobs[0].Operations[0].On.ToArray());
    }

    /// <summary>60 / 140 is 0.428571... minutes, and 180 degrees an hour are 20 seconds a degree.</summary>
    [Theory]
    [InlineData("120 °C/h", "0.5", TimeUnit.Minutes, 0)]
    [InlineData("180 °C/h", "20", TimeUnit.Seconds, 0)]
    [InlineData("140 °C/h", "0.429", TimeUnit.Minutes, 1)]
    [InlineData("30 s", "0.5", TimeUnit.Minutes, 0)]
    public void A_rate_is_exact_or_rounded_up_with_a_warning(string rate, string time, TimeUnit unit, int warnings)
    {
        var loaded = Read("", $", 'heating': '{rate}'");

        Assert.Equal((time, unit, warnings), (loaded.Problem.Machines[0].Heating.Text(), loaded.Unit, loaded.Warnings.Length));
    }

    /// <summary>Six hours at 100 kW and 0.5 a kWh cost 300. Plain numbers are just multiplied.</summary>
    [Theory]
    [InlineData("", "6")]
    [InlineData("'timeUnit': 'seconds',", "21600")]
    [InlineData("'timeUnit': 'minutes',", "360")]
    [InlineData("'timeUnit': 'hours',", "6")]
    [InlineData("'timeUnit': 'days',", "0.25")]
    public void Energy_costs_the_same_in_every_unit(string unit, string duration)
    {
        var loaded = Read($"{unit} 'tariff': [[0, 0.5]], 'objective': 'runningCost',", ", 'power': 100", Job.Replace("60", duration));
        var batch = new Batch("oven", 0, loaded.Problem.Jobs[0].Operations[0].On[0].Duration, new JobStep("A", 1));

        Assert.Equal(300, Checker.Check(loaded.Problem, new Schedule(batch)).Levels[0]);
        Assert.Equal(300, Checker.Check(ProblemFile.Parse(Samples.Json(loaded.Problem)).Problem, new Schedule(batch)).Levels[0]);
    }

    /// <summary>The clocks go forward on Sunday, so Monday's 08:00 is 73 hours on.</summary>
    [Fact]
    public void Weekly_prices_follow_the_clock_and_give_way_to_dated_ones()
    {
        var dated = "{'from': '2027-03-26 10:00', 'to': '2027-03-26 11:00', 'price': -2}, ['2027-03-26 19:00', 9]";
        var problem = Read($"{Dated} 'tariff': [{Weekly}, {dated}],", ", 'power': 1").Problem;

        Assert.Equal([new(0, 1), new(120, 3), new(240, -2), new(300, 3), new(780, 9), new(840, 1), new(4380, 3)], problem.Tariff.Take(7));

        // No batch may run where the weekly prices are no longer laid out, and a whole week lies before that.
        var end = problem.Machines[0].Available.Value[^1].To;
        Assert.InRange(end.Value, 2 * 7 * 1440, problem.Tariff[^1].From + (3 * 1440));
    }

    /// <summary>Monday is a holiday, so the next shift starts at 06:00 on Tuesday, 95 hours on.</summary>
    [Fact]
    public void Weekly_amounts_add_up_and_keep_the_holidays()
    {
        var amount = "[[0, null, 1], {'days': 'Mon-Fri', 'from': '06:00', 'to': '14:00', 'amount': 2}]";
        var loaded = Read(
            $"{Dated} 'holidays': ['2027-03-29'], 'resources': [{{'id': 'crew', 'amount': {amount}}}],",
            ", 'needs': [{'resource': 'crew', 'amount': 3}]");

        Assert.Equal([new(0, null, 1), new(0, 480, 2), new(5700, 6180, 2)], loaded.Problem.Resources[0].Supply.Take(3));
    }

    /// <summary>Each needs 100 hours of a machine that is open for one hour a week.</summary>
    [Theory]
    [InlineData("", "6000")]
    [InlineData("", "0, 'perPiece': 600")]
    [InlineData(", 'initialTemperature': 0, 'heating': 6", "1, 'temperature': 1000")]
    public void Shifts_are_laid_out_far_enough_for_work_that_pauses(string machine, string duration)
    {
        var loaded = Read(
            $"{Dated} 'shifts': [{{'days': 'Mon', 'from': '06:00', 'to': '07:00'}}],",
            $", 'pauses': true{machine}",
            Job.Replace("60", duration));

        Assert.InRange(loaded.Problem.Machines[0].Available.Value.Length, 101, 130);
        Assert.Empty(loaded.Warnings);
    }

    [Theory]
    [InlineData("'tariff': [[5, 1]],", "", "tariff[0]: the tariff begins at 5")]
    [InlineData("'tariff': [[0, 1], [9, 2], [9, 3]],", "", "tariff[2]: the times must rise")]
    [InlineData("'tariff': [{'from': 0, 'to': 9, 'price': 1}],", "", "tariff[0]: there is no price after 9")]
    [InlineData("'resources': [{'id': 'r', 'amount': [[0, 5, 1], [9, 5, 1]]}],", "", "resources[0].amount[1]: the period ends at 5")]
    [InlineData("'resources': [{'id': 'r', 'amount': -1}],", "", "resources[0].amount: must be 0 or more")]
    [InlineData("'resources': [{'id': 'r', 'amount': 1}],", ", 'needs': [{'resource': 'r', 'amount': 2}]", "machines[0].needs[0].amount")]
    [InlineData("'links': [{'from': {'job': 'A'}, 'to': {'job': 'A'}}],", "", "links[0]")]
    [InlineData("", ", 'temperature': [900, 800]", "machines[0].temperature")]
    [InlineData("", ", 'cooling': '0 °C/h'", "machines[0].cooling: the degrees per hour must be more than 0")]
    [InlineData("'shifts': [{'days': 'Mon', 'from': '6:00', 'to': '7:00', 'kind': 'staffed'}],", ", 'pauses': true", "machines[0].pauses")]
    public void A_mistake_names_its_path(string top, string machine, string expected) =>
        Assert.Contains(expected, Assert.Single(Assert.Throws<InputException>(() => Read(top, machine)).Errors).ToString());

    private static LoadedProblem Read(string top, string machine = "", string job = Job) =>
        ProblemFile.Parse($"{{{top} 'machines': [{{'id': 'oven'{machine}}}], 'jobs': [{job}]}}".Replace('\'', '"'));
}
