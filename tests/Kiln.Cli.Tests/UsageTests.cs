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
        AssertRefused(Run(), "solve");
    }

    [Theory]
    [InlineData("slove", "slove")]
    [InlineData("solve", "kiln solve --help")]
    [InlineData("check p.json", "kiln check --help")]
    [InlineData("solve --fast", "no option \"--fast\"")]
    [InlineData("solve p.json --time-limit", "--time-limit")]
    [InlineData("solve p.json --time-limit 0", "--time-limit takes")]
    [InlineData("solve p.json --time-limit NaN", "--time-limit takes")]
    [InlineData("solve p.json --time-limit 1,5", "--time-limit takes")]
    [InlineData("solve p.json --threads 0", "--threads takes")]
    [InlineData("solve p.json --seed 99999999999", "--seed takes")]
    [InlineData("solve p.json --iterations -1", "--iterations takes")]
    [InlineData("solve p.json --format xml", "job-shop")]
    [InlineData("solve p.json --out plan.pdf", "must end in .json")]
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

    [Theory]
    [InlineData("solve")]
    [InlineData("convert")]
    public void The_problem_is_never_overwritten(string command)
    {
        var problem = Write("problem.json", TwoJobs);
        AssertRefused(Run(command, problem, "--out", PathOf("./problem.json")), "would overwrite the problem");

        // Making a link takes a privilege on Windows.
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(PathOf("here"), ".");
            File.CreateSymbolicLink(PathOf("link.json"), "problem.json");
            AssertRefused(Run(command, PathOf("link.json"), "--out", PathOf("here/problem.json")), "would overwrite the problem");
        }

        Assert.Equal(TwoJobs, File.ReadAllText(problem));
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
