using System.Text.Json.Nodes;

namespace Kiln.Cli.Tests;

public class SolveCommandTests : CommandTest
{
    [Fact]
    public void A_plan_is_shown_and_written_to_every_file()
    {
        var problem = Write("problem.json", TwoJobs);
        var outcome = Run("solve", problem, "--out", PathOf("a.json"), "--out", PathOf("b.JSON"));
        Assert.Equal((0, ""), (outcome.Code, outcome.Error));
        Assert.Matches("oven +40 +60 +44% +B", outcome.Out);
        Assert.Contains("Late: B by 5", outcome.Out);
        Assert.Contains("Objective: makespan = 60", outcome.Out);
        Assert.Contains("Optimal", outcome.Out);
        Assert.Equal(File.ReadAllText(PathOf("a.json")), File.ReadAllText(PathOf("b.JSON")));
        Assert.Equal(0, Run("check", problem, PathOf("a.json")).Code);
    }

    [Fact]
    public void Without_a_plan_the_file_says_why()
    {
        var outcome = Run("solve", Write("problem.json", TwoJobs.Replace("due", "deadline")), "--out", PathOf("plan.json"));
        Assert.Equal(1, outcome.Code);
        Assert.Contains("Infeasible", outcome.Out);
        var file = JsonNode.Parse(File.ReadAllText(PathOf("plan.json")));
        Assert.Equal("infeasible", (string)file["status"]);
        Assert.Contains((string)file["reasons"][0], outcome.Out);
    }

    [Fact]
    public void A_limit_that_writing_would_use_up_is_pointed_out()
    {
        // A report is allowed 0.2 s, which is over half of 0.3.
        var outcome = Run("solve", Write("problem.json", TwoJobs), "--time-limit", "0.3", "--out", PathOf("plan.svg"));
        Assert.Contains("0.2 s of --time-limit are kept for writing", outcome.Error);
    }

    [Fact]
    public void An_unknown_method_is_a_usage_error()
    {
        var outcome = Run("solve", Write("problem.json", TwoJobs), "--method", "magic");
        AssertRefused(outcome, "magic");
        Assert.DoesNotContain("Parameter", outcome.Error);
    }

    [Fact]
    public void An_interrupt_keeps_the_best_plan()
    {
        // As a user would: watch the progress line, and press Ctrl-C once it shows a plan.
        using var interrupt = new CancellationTokenSource();
        using var screen = new Watcher("best ", interrupt);
        var outcome = Run(
            terminal => terminal with { Error = screen, ErrorIsScreen = true, CatchInterrupts = () => interrupt.Token },
            "solve", Example("heat-treatment.json"), "--time-limit", "60", "--out", PathOf("plan.json"));
        Assert.Equal(0, outcome.Code);
        Assert.Contains("Interrupted", outcome.Out);
        Assert.Matches(@"no plan can be below \d+, so at most \d+ can be saved \(gap [\d.]+%\)", outcome.Out);
        Assert.Equal(0, Run("check", Example("heat-treatment.json"), PathOf("plan.json")).Code);
    }

    [Fact]
    public void A_seed_and_a_budget_give_the_same_file()
    {
        byte[] Solve(string name)
        {
            string[] options = ["--seed", "7", "--threads", "1", "--iterations", "20000", "--out", PathOf(name)];
            Assert.Equal(0, Run(["solve", Example("heat-treatment.json"), .. options]).Code);
            return File.ReadAllBytes(PathOf(name));
        }

        Assert.Equal(Solve("first.json"), Solve("second.json"));
    }

    [Theory]
    [InlineData("buscher-one-oven-3-completion", 90)]
    [InlineData("buscher-one-oven-3-makespan", 22)]
    [InlineData("buscher-one-oven-4-completion", 88)]
    [InlineData("buscher-one-oven-4-makespan", 16)]
    [InlineData("buscher-flow-free", 38)]
    [InlineData("buscher-flow-same-batches", 38)]
    [InlineData("buscher-flow-same-order", 38)]
    [InlineData("chung-seven-jobs", 430)]
    public void The_papers_small_examples_reach_their_optima(string name, int optimum)
    {
        Assert.Equal(0, Run("solve", Example($"papers/{name}.json"), "--out", PathOf("plan.json")).Code);
        Assert.Equal(optimum, (int)JsonNode.Parse(File.ReadAllText(PathOf("plan.json")))["objective"]);
    }

    private sealed class Watcher(string awaited, CancellationTokenSource interrupt) : StringWriter
    {
        public override void Write(string value)
        {
            if (value.Contains(awaited, StringComparison.Ordinal))
            {
                interrupt.Cancel();
            }
        }
    }
}
