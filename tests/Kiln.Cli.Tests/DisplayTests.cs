using Kiln.Cli.Display;

namespace Kiln.Cli.Tests;

public class DisplayTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Users_text_is_neither_markup_nor_an_escape(bool screen)
    {
        using var output = new StringWriter();
        var page = new Page(new Terminal(output, TextWriter.Null) { OutIsScreen = screen });
        page.Table([new("Jobs")], [["[red]A[/\u001b[2J"]]);
        page.Line("B\u202e\r");
        Assert.Contains(@"[red]A[/\u001b[2J", output.ToString(), StringComparison.Ordinal);
        Assert.Contains(@"B\u202e\u000d", output.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, "0%")]
    [InlineData(1e-9, "0.01%")]
    [InlineData(0.07, "7%")]
    [InlineData(0.12341, "12.35%")]
    public void A_gap_is_rounded_up(double gap, string text) => Assert.Equal(text, Words.Gap(gap));

    [Fact]
    public void The_warm_up_reaches_a_verdict()
    {
        using var output = new StringWriter();

        WarmUp.Run(output);

        // Its two jobs run one after the other, for 3 + 2, against a bound of 0.
        Assert.Contains("at most 5 can be saved", output.ToString());
    }

    [Fact]
    public void A_long_plan_is_cut_in_time_and_says_so()
    {
        // Two machines take 50 jobs each, one at a time, so the earliest 60 batches are those that start before 30.
        string[] machines = ["left", "right"];
        var jobs = Enumerable.Range(0, 100).Select(job => new Job($"J{job}", new Operation(machines[job % 2], 1)));
        var batches = Enumerable.Range(0, 100)
            .Select(job => new Batch(machines[job % 2], job / 2, (job / 2) + 1, new JobStep($"J{job}", 1)));
        var problem = new Problem(machines.Select(id => new Machine(id)), jobs);
        using var output = new StringWriter();
        var loaded = new Formats.LoadedProblem(problem, []);
        BatchTable.Show(new Page(new Terminal(output, TextWriter.Null)), loaded, Checker.Check(problem, new([.. batches])));
        Assert.Matches("right +29 +30 +J59", output.ToString());
        Assert.DoesNotContain("J60", output.ToString());
        Assert.Contains("the earliest 60 of 100 batches", output.ToString());
    }
}
