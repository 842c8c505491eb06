using System.Text.Json.Nodes;

namespace Kiln.Cli.Tests;

public class WarningCommandTests : CommandTest
{
    private const string Words = "\"spare\" is down for good from 0";

    private const string Doubtful = """
        {
          "machines": [{ "id": "oven" }, { "id": "spare" }],
          "downtime": [{ "on": "spare", "from": 0 }],
          "jobs": [{ "id": "A", "deadline": 40, "operations": [{ "on": "oven", "duration": 30 }] }]
        }
        """;

    [Fact]
    public void Solve_and_check_warn_directly_under_the_verdict()
    {
        var (shop, plan) = (Write("shop.json", Doubtful), PathOf("plan.json"));

        var solved = Run("solve", shop, "--out", plan);
        var checkedAgain = Run("check", shop, plan);

        Assert.Matches($"Optimal: .*\\s+Warning: .*line 3, downtime.0.: {Words}", solved.Out);
        Assert.Matches($"Valid: .*\\s+Warning: .*{Words}", checkedAgain.Out);
        Assert.All([solved, checkedAgain], AssertWarnsOnce);
        Assert.Contains(Words, Assert.Single(WarningsIn(plan)));
    }

    [Fact]
    public void Compare_and_pareto_warn_once_and_each_plan_of_a_front_has_the_warning()
    {
        var shop = Write("shop.json", Doubtful);

        AssertWarnsOnce(Run("compare", shop, "--method", "auto", "--method", "cp-sat"));
        AssertWarnsOnce(Run("pareto", shop, "--terms", "makespan,batchCount", "--out", PathOf("front")));
        Assert.Contains(Words, Assert.Single(WarningsIn(PathOf("front/plan-01.json"))));
        Assert.Contains("Warning: ", File.ReadAllText(PathOf("front/front.svg")));
    }

    [Fact]
    public void Convert_warns_without_spoiling_its_output()
    {
        var outcome = Run("convert", Write("shop.json", Doubtful));

        Assert.Matches($"^kiln: warning: .*{Words}", outcome.Error);
        Assert.Single(JsonNode.Parse(outcome.Out)["jobs"].AsArray());
    }

    [Fact]
    public void Export_warns_on_standard_error()
    {
        var shop = Write("shop.json", """
            { "machines": [{ "id": "oven", "capacity": { "kg": 5 } }],
              "jobs": [{ "id": "A", "size": { "kg": 2, "trays": 1 }, "operations": [{ "on": "oven", "duration": 30 }] }] }
            """);

        var outcome = Run("export", shop, "--method", "assignment-mip", "--out", PathOf("model.lp"));

        Assert.Equal(0, outcome.Code);
        Assert.Matches("^kiln: warning: .*limits nothing", outcome.Error);
    }

    [Fact]
    public void A_replan_adds_its_own_warnings_and_shows_each_once()
    {
        var shop = Write("shop.json", Doubtful);
        var start = Write("old.json", """
            { "batches": [{ "machine": "oven", "start": 100, "end": 130, "operations": [{ "job": "A", "step": 1 }] }] }
            """);

        var outcome = Run("solve", shop, "--start", start, "--now", "50", "--out", PathOf("new.json"), "--out", PathOf("new.html"));

        AssertWarnsOnce(outcome);
        Assert.Equal(1, outcome.Out.AsSpan().Count("Already broken"));
        Assert.Equal(1, File.ReadAllText(PathOf("new.html")).AsSpan().Count("Already broken"));
        Assert.Equal(2, WarningsIn(PathOf("new.json")).Length);
    }

    private static void AssertWarnsOnce(Outcome outcome) =>
        Assert.Equal((0, 1, 0), (outcome.Code, outcome.Out.AsSpan().Count(Words), outcome.Error.AsSpan().Count(Words)));

    private static string[] WarningsIn(string path) =>
        [.. JsonNode.Parse(File.ReadAllText(path))["warnings"].AsArray().GetValues<string>()];
}
