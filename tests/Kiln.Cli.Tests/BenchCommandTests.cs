using Kiln.Cli.Display;

namespace Kiln.Cli.Tests;

public sealed class BenchCommandTests : CommandTest
{
    private const string Headings =
        "file,method,seed,status,objective,lower_bound,gap_percent,best_known,best_is_exact,excess_percent,beats_record,seconds,note";

    private string Results => PathOf("results.csv");

    [Fact]
    public void Every_run_is_held_against_its_best_known_value()
    {
        // The optimum is 60: 20% above 50, 25% below 80, 220% above -50. The second 80 is rounded, so it is no record to beat.
        WriteProblems("a.json", "b.json", "c.json", "d.json", "sub/e.json");
        Write("best-known.csv", "file,best_known,best_is_exact\na.json,50,1\nb.json,80,1\nc.json,80,0\nsub/e.json,-50,\n");

        var outcome = Bench("--seeds", "2");

        Assert.Equal((0, Headings), (outcome.Code, File.ReadLines(Results).First()));
        Assert.Equal(["0", "1"], Column("seed").Take(2));
        Assert.Equal(["20", "-25", "-25", "", "220"], Column("excess_percent").Where((_, index) => index % 2 == 0));
        Assert.Equal("0011000000", string.Concat(Column("beats_record")));

        // The mean excess is (20 - 25 - 25 + 220) / 4.
        Assert.Matches(@"auto +\+47\.50% +\+220\.00% +1\s", outcome.Out);
        Assert.Matches("auto +10 +10 +10 +0% ", outcome.Out);
        Assert.Contains("no excess for 2 plans", outcome.Out);
    }

    [Fact]
    public void Only_and_every_choose_among_the_problems()
    {
        WriteProblems("a1.json", "a2.json", "a3.json", "b1.json");
        Write("a0-licence", "Free for all.");

        Assert.Contains("passed over a0-licence", Bench("--only", "a", "--every", "2").Error);
        Assert.Equal(["a1.json", "a3.json"], Column("file"));
    }

    [Fact]
    public void A_pair_of_files_is_one_problem()
    {
        Directory.CreateDirectory(PathOf("20B/1"));
        Write("20B/1/size_1.txt", "1:5\n");
        Write("20B/1/processing_1.txt", "1:7\n");
        Write("best-known.csv", "file,optimum\n20B/1/size_1.txt,7\n");

        Assert.Equal(0, Bench().Code);
        Assert.Equal(["0"], Column("excess_percent"));
    }

    [Fact]
    public void A_refusal_and_a_damaged_file_are_rows()
    {
        Write("a.json", "{");
        WriteProblems("b.json");

        var outcome = Bench("--method", "jrffjr", "--method", "auto");

        Assert.Equal(["unreadable", "unreadable", "refused", "optimal"], Column("status"));
        Assert.Contains("jrffjr refused 1 problem", outcome.Out);
        Assert.Contains("a.json: line 1", outcome.Error);
        Assert.Equal(2, outcome.Code);
    }

    [Fact]
    public void Names_never_become_formulas()
    {
        WriteProblems(" =1.json", "+1.json", "-1.json", "=1.json", "@1.json", "a;=1.json");

        Bench();

        Assert.Equal(["' =1.json", "'+1.json", "'-1.json", "'=1.json", "'@1.json", "\"a;=1.json\""], Column("file"));
    }

    [Fact]
    public async Task An_interrupt_keeps_the_finished_runs()
    {
        WriteProblems("a.json");
        Run("generate", "wang-luh", "--out", PathOf("b.json"));
        using var interrupt = new CancellationTokenSource();
        string[] arguments = ["bench", PathOf(""), "--out", Results, "--time-limit", "60"];

        var running = Task.Run(() => Run(terminal => terminal with { CatchInterrupts = () => interrupt.Token }, arguments));
        SpinWait.SpinUntil(() => running.IsCompleted || (File.Exists(Results) && new FileInfo(Results).Length > 0));
        await interrupt.CancelAsync();

        Assert.Contains("Interrupted after 1 of 2 runs.", (await running).Out);
        Assert.Equal(["a.json"], Column("file"));
    }

    [Theory]
    [InlineData("file,value\na.json,1", "must name the columns")]
    [InlineData("file,optimum\n\na.json,many", "line 3: optimum must be a number")]
    [InlineData("file,optimum\na.json,1,5", "line 2: the row has 3 cells")]
    [InlineData("file,optimum\na.json,1\na.json,2", "line 3: the file \"a.json\" is listed twice")]
    [InlineData("file,optimum\n\"a.json,1", "a quotation mark is out of place or never closed")]
    [InlineData("file,optimum,best_is_exact\na.json,1,maybe", "line 2: best_is_exact must be 0 or 1")]
    public void A_bad_table_is_refused(string table, string cause)
    {
        WriteProblems("a.json");
        AssertRefused(Bench("--best-known", Write("table.csv", table)), cause);
    }

    [Fact]
    public void Bad_usage_is_refused_before_any_run()
    {
        AssertRefused(Bench(), "there is no problem file here");
        AssertRefused(Run("bench", PathOf("missing")), "there is no such folder");
        AssertRefused(Bench("--method", "nothing"), "There is no method");
        AssertRefused(Bench("--best-known", Write("results.csv", "file,optimum")), "would overwrite the best-known values");
    }

    [Fact]
    public void The_bar_fills_with_the_runs() =>
        Assert.StartsWith("[######                  ] 1/4  2.0 s", BenchView.Bar(1, 4, TimeSpan.FromSeconds(2)));

    private Outcome Bench(params string[] options) => Run(["bench", PathOf(""), "--out", Results, .. options]);

    private void WriteProblems(params string[] names)
    {
        foreach (var name in names)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
            Write(name, TwoJobs);
        }
    }

    private string[] Column(string heading) =>
        [.. File.ReadLines(Results).Skip(1).Select(line => line.Split(',')[Array.IndexOf(Headings.Split(','), heading)])];
}
