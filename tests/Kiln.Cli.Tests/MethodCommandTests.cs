namespace Kiln.Cli.Tests;

public class MethodCommandTests : CommandTest
{
    /// <summary>No two jobs share an oven. Longest first ends at 7; the optimum is 3 + 3 beside 2 + 2 + 2.</summary>
    private const string FiveJobs = """
        {
          "machines": [{ "id": "M1", "group": "oven", "capacity": 1 }, { "id": "M2", "group": "oven", "capacity": 1 }],
          "jobs": [
            { "id": "A", "operations": [{ "on": "oven", "duration": 3 }] }, { "id": "B", "operations": [{ "on": "oven", "duration": 3 }] },
            { "id": "C", "operations": [{ "on": "oven", "duration": 2 }] }, { "id": "D", "operations": [{ "on": "oven", "duration": 2 }] },
            { "id": "E", "operations": [{ "on": "oven", "duration": 2 }] }
          ]
        }
        """;

    [Fact]
    public void Methods_lists_papers_scopes_and_solvers()
    {
        var outcome = Run("methods");
        Assert.Equal(0, outcome.Code);
        Assert.Matches(@"Fampa 2020\s+assignment-mip .*\s+Scope: identical ovens.*\s+--solver: by default", outcome.Out);
    }

    [Theory]
    [InlineData("highs")]
    [InlineData("scip")]
    [InlineData("cp-sat")]
    public void No_solver_prints_on_the_processs_own_streams(string solver)
    {
        string[] arguments = ["solve", Write("p.json", FiveJobs), "--method", "arc-flow", "--solver", solver, "--time-limit", "60"];
        var (_, output, error) = KilnProcess.Run(arguments);

        // In this process only Kiln's own lines are captured.
        Assert.Equal((Run(arguments).Out.Split('\n').Length, ""), (output.Split('\n').Length, error));

        // Each of two times has a job arc, a feedback arc and two ovens; one count is carried; and there is the makespan.
        Assert.Matches(@"Model: 10 variables \(10 integer\), 10 constraints.\s+Goal: .*\s+Objective: makespan = 6\s+Optimal", output);
    }

    [Theory]
    [InlineData("--method search --solver scip", "search has no solver to choose")]
    [InlineData("--solver gurobi", "--solver takes highs, scip or cp-sat")]
    [InlineData("--method arc-flow --set alpha=1", "arc-flow has no setting \"alpha\"")]
    [InlineData("--set alpha", "--set takes a name and a value")]
    [InlineData("--set a=1 --set a=2", "--set gives a twice")]
    [InlineData("--start 2027-03-01", "The date on which the plan starts is --plan-start")]
    [InlineData("--start missing.json", "missing.json")]
    public void A_wrong_option_is_refused(string options, string cause) =>
        AssertRefused(Run(["solve", Write("p.json", FiveJobs), .. options.Split(' ')]), cause);

    [Fact]
    public void A_start_is_refused_by_a_method_that_would_ignore_it() => AssertRefused(
        Run("solve", Write("p.json", FiveJobs), "--method", "arc-flow", "--start", Write("s.json", """{ "batches": [] }""")),
        "arc-flow does not start from a schedule");

    [Fact]
    public void Compare_tabulates_what_applies_and_says_why_the_rest_does_not()
    {
        var outcome = Run("compare", Write("p.json", TwoJobs), "--solver", "scip");
        Assert.Equal(0, outcome.Code);
        Assert.Matches(@"auto +Optimal +60 +60 +0%", outcome.Out);
        Assert.Matches("Skipped .*arc-flow.*: it does not handle release times", outcome.Out);
    }

    [Fact]
    public void Compare_takes_a_goal() => Assert.Matches(
        "auto +Optimal +2 +2 ", Run("compare", Write("p.json", TwoJobs), "--objective", "batchCount", "--method", "auto").Out);

    [Fact]
    public void Export_writes_each_format()
    {
        var outcome = Run("export", Write("p.json", FiveJobs), "--method", "arc-flow", "-o", PathOf("m.lp"), "-o", PathOf("m.mps"));
        Assert.Equal(0, outcome.Code);
        Assert.Contains(" ovenEnds_1: + 2 batchesOn_2_1 + 3 batchesOn_3_1 - 1 makespan <= 0", File.ReadAllLines(PathOf("m.lp")));
        Assert.Contains("    makespan objective 1", File.ReadAllLines(PathOf("m.mps")));
    }

    [Theory]
    [InlineData("search", "m.lp", "no linear model to export")]
    [InlineData("arc-flow", "m.lp", "release times")]
    [InlineData("arc-flow", "m.txt", ".lp or .mps")]
    public void Export_refuses_and_writes_nothing(string method, string file, string cause)
    {
        AssertRefused(Run("export", Write("p.json", TwoJobs), "--method", method, "--out", PathOf(file)), cause);
        Assert.False(File.Exists(PathOf(file)));
    }
}
