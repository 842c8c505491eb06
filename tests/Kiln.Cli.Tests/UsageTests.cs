namespace Kiln.Cli.Tests;

public class UsageTests : CommandTest
{
    [Fact]
    public void Help_lists_the_commands()
    {
        var help = Run("--help");
        Assert.Equal(0, help.Code);
        Assert.All(["solve", "check", "convert"], command => Assert.Contains(command, help.Out));
        Assert.Contains("--time-limit", Run("solve", "--help").Out);
        Assert.Equal(Run("solve", "--help"), Run("help", "solve"));
        AssertRefused(Run(), "solve");
    }

    [Fact]
    public void The_version_names_no_commit() => Assert.Matches(@"^\d+\.\d+\.\d+(-[\w.]+)?\s+$", Run("--version").Out);

    [Theory]
    [InlineData("slove p.json --out a.json", "There is no command \"slove\"; did you mean \"solve\"?")]
    [InlineData("--verison", "did you mean \"--version\"?")]
    [InlineData("solve", "solve needs its <problem>")]
    [InlineData("check p.json", "check needs its <schedule>")]
    [InlineData("export p.json --out m.lp", "export needs --method <name>")]
    [InlineData("solve --fast", "solve has no option \"--fast\"")]
    [InlineData("solve -x", "solve has no option \"-x\"")]
    [InlineData("solve --time-limt=5 p.json", "did you mean \"--time-limit\"?")]
    [InlineData("solve p.json --iter 5", "did you mean \"--iterations\"?")]
    [InlineData("solve p.json plan.xlsx", "--out before each file")]
    [InlineData("solve p.json --now 2027-03-02 12:00", "\"12:00\" is one word too many. Put quotation marks")]
    [InlineData("solve p.json --out --seed 3", "--out needs its <file>")]
    [InlineData("solve p.json --time-limit", "--time-limit needs its <seconds>")]
    [InlineData("solve p.json --seed 1 --seed 2", "--seed may be given only once")]
    [InlineData("solve p.json --iterations 1.000", "Write digits only")]
    [InlineData("solve p.json --time-limit 0", "--time-limit takes")]
    [InlineData("solve p.json --time-limit NaN", "--time-limit takes")]
    [InlineData("solve p.json --time-limit 1,5", "Write a decimal point, not a comma")]
    [InlineData("solve p.json --threads 0", "--threads takes")]
    [InlineData("solve p.json --seed 99999999999", "--seed takes")]
    [InlineData("solve p.json --iterations -1", "--iterations takes")]
    [InlineData("solve p.json --format xml", "job-shop")]
    [InlineData("solve p.json --out plan.pdf", "must end in .json, .csv, .html, .svg or .xlsx")]
    [InlineData("solve @absent.json", "@absent.json")]
    public void A_bad_command_line_is_refused_with_its_cause(string line, string cause) => AssertRefused(Run(line.Split(' ')), cause);

    [Fact]
    public void A_bad_problem_is_refused_with_its_file_and_cause()
    {
        var outcome = Run("solve", Write("typo.json", TwoJobs.Replace("release", "relase")), "--out", PathOf("plan.json"));
        AssertRefused(outcome, "typo.json");
        Assert.Contains("relase", outcome.Error);
        Assert.False(File.Exists(PathOf("plan.json")));
    }

    [Fact]
    public void An_unexpected_failure_is_one_line_unless_a_trace_is_asked_for()
    {
        string[] arguments = ["solve", Write("problem.json", TwoJobs)];
        static Terminal Broken(Terminal terminal) => terminal with { Age = () => throw new InvalidOperationException("no\nclock") };
        var plain = Run(Broken, arguments);
        Assert.Equal(3, plain.Code);
        Assert.DoesNotContain(nameof(UsageTests), plain.Error);
        Assert.Contains("clock", Assert.Single(plain.Error.TrimEnd().Split('\n')));
        Assert.Contains(nameof(UsageTests), Run(terminal => Broken(terminal) with { ShowsTraces = true }, arguments).Error);
    }
}
