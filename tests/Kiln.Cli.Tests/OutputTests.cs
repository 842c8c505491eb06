using System.Text.Json.Nodes;

namespace Kiln.Cli.Tests;

/// <summary>Outputs that cannot or must not be written, and runs that are cut short.</summary>
public sealed class OutputTests : CommandTest
{
    [Theory]
    [InlineData("solve p.json --out p.json/plan.json", "plan.json")]
    [InlineData("solve p.json --out ./p.json", "would overwrite the problem")]
    [InlineData("convert p.json --out ./p.json", "would overwrite the problem")]
    [InlineData("solve p.json --start plan.json --out plan.json", "would overwrite the --start plan")]
    [InlineData("solve shop/ --out shop/jobs.csv", "would be read as a sheet of the problem")]
    [InlineData("solve shop/ --out shop/plan.csv", "would be read as a sheet of the problem")]
    [InlineData("pareto shop/ --terms makespan,busyTime --out shop/", "would be read as a sheet of the problem")]
    [InlineData("pareto p.json --terms makespan,busyTime --out p.json/front/", "p.json is a file, not a folder")]
    [InlineData("convert p.json --out p.json/new/", "p.json is a file, not a folder")]
    [InlineData("pareto absent.json --terms makespan,busyTime --out new/front/", "there is no such file")]
    public void A_refusal_comes_before_any_search_and_changes_nothing(string line, string cause)
    {
        Directory.CreateDirectory(PathOf("shop"));
        string[] files = [Write("p.json", TwoJobs), Write("plan.json", TwoJobs), Write("shop/jobs.csv", TwoJobs)];

        var outcome = Run(AtSearch(() => throw new InvalidOperationException()), Arguments(line));

        AssertRefused(outcome, cause);
        Assert.Equal(["p.json", "plan.json", "shop", "shop/jobs.csv"], Entries());
        Assert.All(files, file => Assert.Equal(TwoJobs, File.ReadAllText(file)));
    }

    [UnixFact]
    public void Links_do_not_hide_that_the_output_is_the_problem()
    {
        Write("p.json", TwoJobs);
        Directory.CreateSymbolicLink(PathOf("here"), ".");
        File.CreateSymbolicLink(PathOf("link.json"), "p.json");

        AssertRefused(Run(Arguments("solve link.json --out here/p.json")), "would overwrite the problem");
    }

    [Fact]
    public void A_plan_whose_file_is_opened_during_the_search_is_kept_beside_it()
    {
        Write("p.json", TwoJobs);
        Write("a.csv", "old");
        Write("a-2.csv", "mine");
        FileStream excel = null;

        var outcome = Run(
            AtSearch(() => excel = File.Open(PathOf("a.csv"), FileMode.Open, FileAccess.ReadWrite, FileShare.None)),
            Arguments("solve p.json --out a.csv --out b.svg"));
        excel.Dispose();

        Assert.Equal(2, outcome.Code);
        Assert.Matches(@"a\.csv: it is open in another program.*\s+kiln: what was meant for .*a\.csv is in .*a-3\.csv", outcome.Error);
        Assert.Matches(@"Wrote .*a-3\.csv, .*b\.svg\.", outcome.Out);
        Assert.Equal(["a-2.csv", "a-3.csv", "a.csv", "b.svg", "p.json"], Entries());
        Assert.Equal(("old", "mine"), (File.ReadAllText(PathOf("a.csv")), File.ReadAllText(PathOf("a-2.csv"))));
    }

    [Theory]
    [InlineData("solve p.json --out drive/plan.json", "spare/plan.json")]
    [InlineData("bench ./ --out drive/runs.csv", "spare/runs.csv")]
    [InlineData("pareto p.json --terms makespan,maxTardiness --out drive/front", "spare/front/plan-02.json")]
    public void A_result_whose_drive_goes_during_the_search_is_kept_in_a_spare_folder(string line, string kept)
    {
        Write("p.json", Conflict);
        Directory.CreateDirectory(PathOf("drive"));
        var breaking = AtSearch(() =>
        {
            Directory.Delete(PathOf("drive"));
            Write("drive", "");
        });

        var outcome = Run(
            terminal => breaking(terminal) with { MakeSpareFolder = () => Directory.CreateDirectory(PathOf("spare")).FullName },
            Arguments(line));

        Assert.Equal(2, outcome.Code);
        Assert.Contains($"is in {PathOf("spare")}", outcome.Error);
        Assert.Contains(kept, Entries());
    }

    [Fact]
    public void A_front_that_cannot_be_replaced_wholly_stays_as_it_was()
    {
        Write("p.json", Conflict);
        Directory.CreateDirectory(PathOf("front"));
        var plan = Write("front/plan-01.json", "old");

        var outcome = Run(
            AtSearch(() => Directory.CreateDirectory(PathOf("front/front.csv"))),
            Arguments("pareto p.json --terms makespan,maxTardiness --out front/"));

        Assert.Equal((2, "old"), (outcome.Code, File.ReadAllText(plan)));
        Assert.Single(Directory.GetFiles(PathOf("front")));
        Assert.Contains("front-2/plan-02.json", Entries());
    }

    [Theory]
    [InlineData("solve heat.json --method cp-sat --out old.json")]
    [InlineData("bench ./ --only heat --out old.csv")]
    public void An_interrupt_before_any_result_keeps_the_earlier_one(string line)
    {
        File.Copy(Example("heat-treatment.json"), PathOf("heat.json"));
        string[] earlier = [Write("old.json", "old"), Write("old.csv", "old")];

        var outcome = Run(terminal => terminal with { CatchInterrupts = () => new CancellationToken(canceled: true) }, Arguments(line));

        Assert.Equal((130, ""), (outcome.Code, outcome.Out));
        Assert.Contains("no file was changed", outcome.Error);
        Assert.All(earlier, file => Assert.Equal("old", File.ReadAllText(file)));
    }

    [Fact]
    public void A_full_standard_error_costs_neither_the_plan_nor_the_exit_code()
    {
        Write("jobs.csv", "Order,Processing Time\nA,60\n");
        static Terminal Muted(Terminal terminal) => terminal with { Error = new FullDisk() };

        Assert.Equal(0, Run(Muted, Arguments("solve jobs.csv --machines 1 --capacity 2 --out plan.json")).Code);
        Assert.Equal(2, Run(Muted, Arguments("solve absent.json")).Code);
        Assert.Equal(["jobs.csv", "plan.json"], Entries());
    }

    [Theory]
    [InlineData("solve p.json --out plan.json", "plan.json")]
    [InlineData("pareto p.json --terms makespan,maxTardiness --out front/", "front/front.csv")]
    [InlineData("convert p.json --out - --out copy.json", "copy.json")]
    public void A_full_standard_output_is_named_and_costs_no_file(string line, string file)
    {
        Write("p.json", Conflict);

        var outcome = Run(terminal => terminal with { Out = new FullDisk() }, Arguments(line));

        AssertRefused(outcome, "cannot write to standard output: No space left");
        Assert.Contains(file, Entries());
    }

    [Theory]
    [InlineData("-")]
    [InlineData("/dev/stdout")]
    public void A_plan_on_standard_output_has_it_to_itself(string name)
    {
        var outcome = Run("solve", Write("p.json", TwoJobs), "--out", name);

        Assert.Equal((0, 60), (outcome.Code, (int)JsonNode.Parse(outcome.Out)["objective"]));
        Assert.Contains("Optimal", outcome.Error);
    }

    /// <summary>Commands ask for interrupts after they have checked their outputs, and just before they search.</summary>
    private static Func<Terminal, Terminal> AtSearch(Action happen) => terminal => terminal with
    {
        CatchInterrupts = () =>
        {
            happen();
            return CancellationToken.None;
        },
    };

    /// <summary>Words with a point or a slash are paths in the test's folder.</summary>
    private string[] Arguments(string line) =>
        [.. line.Split(' ').Select(word => word.AsSpan().ContainsAny('.', '/') ? PathOf(word) : word)];

    private sealed class FullDisk : TextWriter
    {
        public override System.Text.Encoding Encoding => System.Text.Encoding.UTF8;

        public override void Write(char value) => throw new IOException("No space left on device");
    }
}
