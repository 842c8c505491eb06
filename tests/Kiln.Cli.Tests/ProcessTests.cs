namespace Kiln.Cli.Tests;

public sealed class ProcessTests : CommandTest
{
    [Fact]
    public void Pipes_get_names_in_utf_8_and_no_escapes()
    {
        var problem = Write("p.json", TwoJobs.Replace("oven", "炉"));

        var (solved, refused) = (KilnProcess.Run("solve", problem), KilnProcess.Run("solve", PathOf("печь.json")));

        Assert.Matches("炉 +40 +60", solved.Out);
        Assert.Contains("печь.json: there is no such file", refused.Error);
        Assert.DoesNotContain('\u001b', solved.Out + solved.Error + refused.Error);
    }

    [UnixFact]
    public void A_limit_on_the_size_of_files_fails_like_a_full_disk()
    {
        var problem = Write("p.json", Conflict);
        Write("shop.xlsx", "old");

        // The limit is 1 or 2 kB, by shell. The runtime's own mapping of code counts as a file unless it is turned off.
        var outcome = KilnProcess.RunIn(
            "ulimit -f 2; DOTNET_EnableWriteXorExecute=0 \"$@\"", "convert", problem, "--out", PathOf("shop.xlsx"));

        AssertRefused(outcome, "shop.xlsx: it would be larger than a file may be here");
        Assert.Equal("old", File.ReadAllText(PathOf("shop.xlsx")));
        Assert.Equal(["p.json", "shop.xlsx"], Entries());
    }

    [UnixFact]
    public void A_signal_while_reading_ends_the_process_and_changes_nothing()
    {
        var (problem, plan) = (PathOf("p.json"), Write("plan.json", "old"));

        // Opening the pipe returns once Kiln has opened it too, and Kiln then waits for its contents.
        var outcome = KilnProcess.RunIn(
            $"mkfifo '{problem}'; \"$@\" & exec 3>'{problem}'; kill -TERM $!; wait $!", "solve", problem, "--out", plan);

        Assert.Equal((128 + 15, "", "old"), (outcome.Code, outcome.Out, File.ReadAllText(plan)));
        Assert.Equal(["p.json", "plan.json"], Entries());
    }

    [UnixFact]
    public void A_closed_terminal_while_writing_costs_no_file()
    {
        var (problem, pipe, page) = (Write("p.json", TwoJobs), PathOf("plan.json"), PathOf("plan.html"));

        // The JSON comes first. Kiln cannot get past the second pipe until that is read, after the signal.
        var outcome = KilnProcess.RunIn(
            $"mkfifo '{pipe}' '{page}'; \"$@\" & cat '{pipe}'; kill -HUP $!; cat '{page}'; wait $!",
            "solve", problem, "--out", page, "--out", pipe);

        Assert.Equal(0, outcome.Code);
        Assert.Contains("\"objective\": 60", outcome.Out);
        Assert.Contains("</html>", outcome.Out);
    }

    [UnixFact]
    public void A_pipe_gets_the_runs_of_a_benchmark_once()
    {
        Write("a.json", TwoJobs);
        Write("b.json", TwoJobs);
        var pipe = PathOf("runs.csv");

        var outcome = KilnProcess.RunIn($"mkfifo '{pipe}'; \"$@\" >/dev/null & cat '{pipe}'; wait $!", "bench", PathOf(""), "--out", pipe);

        Assert.Equal(0, outcome.Code);
        Assert.Equal(["file", "a.json", "b.json"], outcome.Out.TrimEnd().Split('\n').Select(line => line.Split(',')[0]));
    }
}
