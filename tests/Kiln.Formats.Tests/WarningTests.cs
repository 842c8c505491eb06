using System.Text.Json;
using ClosedXML.Excel;
using Kiln.Formats.Files;
using Kiln.Formats.Json;
using Kiln.Formats.Tests.Reports;
using static Kiln.Formats.Tests.Plants;

namespace Kiln.Formats.Tests;

public class WarningTests
{
    private const string Down = "\"spare\" is down for good from 2027-03-01 08:00, because no end is given";

    /// <summary>The furnace hardens and carburises, the oven tempers, and the washer has no recipes.</summary>
    private const string Works = """
        'machines': [{'id': 'furnace'}, {'id': 'oven'}, {'id': 'washer'}, {'id': 'idle'}],
        'jobs': [
          {'id': 'A', 'operations': [{'on': 'furnace', 'duration': 9, 'family': 'harden'}, {'on': 'washer', 'duration': 1}]},
          {'id': 'B', 'operations': [{'on': 'furnace', 'duration': 9, 'family': 'carburise'}]},
          {'id': 'C', 'operations': [{'on': 'oven', 'duration': 9, 'family': 'temper'}]}]
        """;

    [Theory]
    [InlineData("harden>temper", "the setup from \"harden\" to \"temper\" can never apply, because no machine runs both")]
    [InlineData("harden>carburise>oven", "can never apply, because \"oven\" does not run both")]
    [InlineData("*>*>washer", "the setups on \"washer\" can never apply, because none of the work there has a family")]
    [InlineData("R1>R2 R2>R1", "no setup can ever apply, because none names a family that a job has")]
    [InlineData("harden>carburise Any>harden", "setups[1].from: no job has the family \"Any\"")]
    [InlineData("hardn>carburise", "did you mean \"harden\"?")]
    public void A_setup_that_can_never_apply_gets_a_warning(string setups, string words) =>
        Assert.Contains(words, Assert.Single(Load($"{Works}, {Setups(setups)}").Warnings));

    [Theory]
    [InlineData("harden>carburise nitride>harden anneal>nitride")]
    [InlineData("harden>nitride nitride>harden")]
    [InlineData("harden>carburise harden>temper carburise>harden carburise>temper temper>harden temper>carburise")]
    [InlineData("harden>carburise anneal>nitride>idle")]
    [InlineData("*>*")]
    public void A_general_changeover_table_is_clean(string setups) => Assert.Empty(Load($"{Works}, {Setups(setups)}").Warnings);

    [Fact]
    public void Setups_get_a_warning_where_jobs_lack_the_families_that_they_need()
    {
        var shop = $"'machines': [{{'id': 'oven'}}], {Setups("*>*")}, 'jobs': [{Job("A", "5")}";
        const string WithFamily = "{'id': 'B', 'operations': [{'on': 'oven', 'duration': 5, 'family': 'x'}]}";

        Assert.Contains("because no job has a family", Assert.Single(Load($"{shop}]").Warnings));
        Assert.Contains("* does not cover work without a family", Assert.Single(Load($"{shop}, {WithFamily}]").Warnings));
    }

    [Fact]
    public void Warnings_reach_the_result_and_are_kept_apart_from_routine_notes()
    {
        var loaded = Doubtful();

        Assert.EndsWith($"downtime[0]: {Down}", Assert.Single(loaded.Warnings));
        Assert.Equal(loaded.Warnings, Solve(loaded.WithGoal("fewest-loads")).Warnings.AsEnumerable());
        Assert.Contains("no time zone", Assert.Single(loaded.RoutineNotes));
        Assert.Equal(loaded.RoutineNotes.Concat(loaded.Warnings), loaded.Notes);
    }

    [Theory]
    [InlineData("oven", "optimal")]
    [InlineData("spare", "infeasible")]
    public void The_schedule_file_has_the_warnings_of_the_reader_and_of_the_result_once_each(string machine, string status)
    {
        var loaded = Doubtful(machine);
        var result = Solve(loaded);
        var file = Saved(loaded, result with { Warnings = result.Warnings.Add("On a grid.") });

        Assert.Equal(status, JsonElement.Parse(file).GetProperty("status").GetString());
        Assert.Equal(loaded.Warnings.Append("On a grid."), ScheduleReader.ReadWarnings(TextFile.From(file)));
    }

    [Theory]
    [InlineData("oven")]
    [InlineData("spare")]
    public void Every_report_shows_a_warning_once(string machine)
    {
        var loaded = Doubtful(machine);
        var reported = new Reported(loaded, Solve(loaded));
        using var workbook = new XLWorkbook(reported.Written(ScheduleFormat.Workbook));

        var cell = Assert.Single(workbook.Worksheet("Summary").CellsUsed(), cell => cell.GetString().Contains(Down));
        Assert.Equal(("Warnings", "How good it is"), (cell.CellLeft().GetString(), cell.CellLeft().CellAbove().GetString()));
        Assert.Equal(1, reported.Text(ScheduleFormat.Svg).AsSpan().Count("is down for good"));
        Assert.Equal(1, reported.Text(ScheduleFormat.Html).AsSpan().Count("is down for good"));
    }

    [Fact]
    public void The_examples_are_clean()
    {
        var folder = AppContext.BaseDirectory;
        string[] examples =
        [
            .. Directory.GetFiles(Path.Combine(folder, "examples"), "*.json", SearchOption.AllDirectories),
            Path.Combine(folder, "sheets", "shop"),
            Path.Combine(folder, "sheets", "shop-noon"),
        ];

        Assert.All(examples, example => Assert.Empty(ProblemFile.Read(example).Warnings));
    }

    private static LoadedProblem Doubtful(string machine = "oven") => Load($$"""
        'planStart': '2027-03-01 08:00', 'machines': [{'id': 'oven'}, {'id': 'spare'}],
        'downtime': [{'on': 'spare', 'from': '2027-03-01 08:00'}], 'jobs': [{{Job("A", "5", on: machine)}}]
        """);

    /// <summary>Each word is <c>from>to</c> or <c>from>to>on</c>.</summary>
    private static string Setups(string words)
    {
        var setups = words.Split(' ').Select(word => word.Split('>')).Select(parts =>
            $"{{'from': '{parts[0]}', 'to': '{parts[1]}', 'time': 5{(parts.Length > 2 ? $", 'on': '{parts[2]}'" : "")}}}");
        return $"'setups': [{string.Join(',', setups)}]";
    }
}
