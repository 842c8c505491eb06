using System.Globalization;
using System.Xml.Linq;

namespace Kiln.Cli.Tests;

public sealed class ResearchCommandTests : CommandTest
{
    [Fact]
    public void Generate_writes_a_problem_that_can_be_read_and_says_what_it_chose()
    {
        var outcome = Run("generate", "chung", "--jobs", "3", "--out", PathOf("p.json"));

        Assert.Contains("no distribution of sizes", outcome.Error);
        Assert.Equal(Run("generate", "chung", "--jobs", "3").Out, Run("convert", PathOf("p.json")).Out);
        Assert.Contains("--release 0-300", Run("generate").Out);
    }

    [Theory]
    [InlineData("did you mean \"chung\"", "chong")]
    [InlineData("has no --due", "chung", "--due", "5")]
    [InlineData("Name a recipe", "--jobs", "5")]
    public void Generate_refuses_bad_usage(string cause, params string[] arguments) =>
        AssertRefused(Run(["generate", .. arguments]), cause);

    [Fact]
    public void Pareto_saves_valid_plans_a_table_and_a_chart_in_any_locale()
    {
        var (problem, culture) = (Write("p.json", Conflict), (CultureInfo)CultureInfo.InvariantCulture.Clone());
        culture.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = culture;

        var outcome = Run("pareto", problem, "--terms", "makespan,maxTardiness", "--out", PathOf("front"));

        Assert.Contains("The front is proved complete.", outcome.Out);
        Assert.Equal(
            ["plan,makespan,maxTardiness,supported,proved,file", "1,15,5,yes,yes,plan-01.json", "2,20,0,yes,yes,plan-02.json"],
            File.ReadAllLines(PathOf("front/front.csv")));
        Assert.Equal(0, Run("check", problem, PathOf("front/plan-02.json")).Code);
        var chart = XElement.Load(PathOf("front/front.svg"));
        Assert.Contains("Plan 2: makespan 20, maxTardiness 0", chart.Value);
        Assert.DoesNotContain(chart.Descendants().Attributes(), attribute => attribute.Value.Contains(','));
    }

    [Fact]
    public void A_second_front_leaves_no_plan_of_the_first_and_touches_nothing_else()
    {
        var problem = Write("p.json", Conflict);
        Write("plan-77.json", "mine");
        Run("pareto", problem, "--terms", "makespan,maxTardiness", "--out", PathOf(""));

        Run("pareto", problem, "--terms", "makespan,batchCount", "--out", PathOf(""));

        Assert.Equal(["plan-01.json", "plan-77.json"], Directory.GetFiles(PathOf(""), "plan-*").Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("p.json", "makespan", "two different terms")]
    [InlineData("p.json", "makespan,makespan", "two different terms")]
    [InlineData("p.json", "makespan,maxTardines", "did you mean \"maxTardiness\"")]
    [InlineData("plan-01.json", "makespan,busyTime", "would overwrite the problem")]
    public void Pareto_refuses_bad_usage(string file, string terms, string cause) =>
        AssertRefused(Run("pareto", Write(file, Conflict), "--terms", terms, "--out", PathOf("")), cause);
}
