using System.Text.RegularExpressions;

namespace Kiln.Cli.Tests;

/// <summary>Runs the commands of the planner's guide as they stand there.</summary>
public partial class PlannersGuideTests : CommandTest
{
    /// <summary>A budget of moves in place of the clock, so that every run gives the same plans.</summary>
    private static readonly string[] Repeatable = ["--threads", "1", "--iterations", "20000"];

    [Fact]
    public void The_guide_leads_from_Monday_to_Wednesday()
    {
        var commands = File.ReadLines(Path.Combine(AppContext.BaseDirectory, "planners-guide.md"))
            .Where(line => line.StartsWith("kiln ", StringComparison.Ordinal)).ToList();
        var outcomes = commands.ConvertAll(RunAsTyped);

        Assert.All(outcomes, outcome => Assert.True(outcome.Code == 0, outcome.Out + outcome.Error));
        Assert.DoesNotContain("Warning", outcomes[commands.FindIndex(line => line.Contains("week/monday", StringComparison.Ordinal))].Out);
        Assert.Contains("WO-26090", outcomes[commands.FindIndex(line => line.StartsWith("kiln promise", StringComparison.Ordinal))].Out);

        // On Monday one order has only its temper left, and another has been in furnace-2 since 02:30, for 7 hours.
        var monday = Rows("monday.csv");
        Assert.Equal(["30"], monday.Where(row => row["job"] == "WO-26071").Select(row => row["step"]));
        Assert.Equal("2027-03-01 09:30", Step(monday, "WO-26072", "20")["end"]);

        // On Wednesday the furnace runs until 11:00, and the load that was never washed starts no earlier than the replan.
        var wednesday = Rows("wednesday.csv");
        Assert.Equal("2027-03-03 11:00", Step(wednesday, "WO-26079", "20")["end"]);
        Assert.True(string.CompareOrdinal(Step(wednesday, "WO-26080", "10")["start"], "2027-03-03 10:00") >= 0);

        // Friday's order is not touched, and the rush order's wash, which it shares with nothing, has a number that Monday had not.
        Assert.Equal(Step(monday, "WO-26082", "10"), Step(wednesday, "WO-26082", "10"));
        Assert.DoesNotContain(Step(wednesday, "WO-26090", "10")["load"], monday.Select(row => row["load"]));
    }

    [Fact]
    public void A_Progress_sheet_can_be_filled_in_and_handed_back()
    {
        Directory.CreateDirectory(PathOf("shop"));
        foreach (var sheet in Directory.GetFiles(Example("week/monday")))
        {
            File.Copy(sheet, PathOf($"shop/{Path.GetFileName(sheet)}"));
        }

        string[] paper = ["--progress-sheet", PathOf("sheet.csv"), "--lists", "2027-03-01"];
        Run(["solve", PathOf("shop"), "-o", PathOf("old.json"), .. paper, .. Repeatable]);
        var blank = File.ReadAllText(PathOf("sheet.csv"));
        Write("shop/progress.csv", blank.Replace(",WO-26071,30,,,,", ",WO-26071,30,temper-1,2027-03-01 06:10,2027-03-01 08:40,"));
        var outcome = Run(
            ["solve", PathOf("shop"), "--start", PathOf("old.json"), "--now", "2027-03-01 07:00", "-o", PathOf("new.csv"), .. Repeatable]);

        Assert.StartsWith("Load,Planned machine,Planned start,Planned end,Job,Step,Machine,Started,Finished,Scrapped\r\n", blank);
        Assert.DoesNotContain("WO-26082", blank);
        Assert.True(outcome.Code == 0, outcome.Error);
        Assert.DoesNotContain("ignored \"Planned", outcome.Out + outcome.Error);
        Assert.Equal("2027-03-01 08:40", Step(Rows("new.csv"), "WO-26071", "30")["end"]);
    }

    [Theory]
    [InlineData("--lists", "soon", "not \"soon\"")]
    [InlineData("--lists", "2027-03-01", "has no dates")]
    [InlineData("--progress-sheet", "sheet.pdf", "must end in .csv")]
    [InlineData("--progress-sheet", "-", "a file of its own")]
    public void Wrong_options_for_the_floor_are_refused(string option, string value, string cause) =>
        AssertRefused(Run("solve", Write("shop.json", TwoJobs), option, value), cause);

    private static Dictionary<string, string> Step(List<Dictionary<string, string>> rows, string job, string step) =>
        rows.Single(row => row["job"] == job && row["step"] == step);

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();

    /// <summary>The examples are read where the build put them, and every other file is in the test's own folder.</summary>
    private Outcome RunAsTyped(string line)
    {
        const string Examples = "examples/";
        string[] words =
        [
            .. Word().Matches(line).Skip(1).Select(word => word.Value.Trim('"')).Select(word =>
                word.StartsWith(Examples, StringComparison.Ordinal) ? Example(word[Examples.Length..])
                : Path.HasExtension(word) ? PathOf(word)
                : word),
        ];
        return Run(words[0] switch
        {
            "solve" => [.. words, .. Repeatable],
            "promise" => [.. words, "--threads", "1"],
            _ => words,
        });
    }

    /// <summary>No cell of these plans has a comma.</summary>
    private List<Dictionary<string, string>> Rows(string name)
    {
        var lines = File.ReadAllLines(PathOf(name));
        return [.. lines.Skip(1).Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary())];
    }
}
