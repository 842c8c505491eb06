using Kiln.Planning;
using static Kiln.Formats.Tests.Plants;

namespace Kiln.Formats.Tests;

/// <summary>Writes earlier plans, and replans from them.</summary>
internal static class Replans
{
    /// <summary>A schedule file; members are written as in "A B/2".</summary>
    public static string Plan(params (string Machine, int Start, int End, string Members)[] batches) =>
        System.Text.Json.JsonSerializer.Serialize(new
        {
            batches = batches.Select(batch => new
            {
                machine = batch.Machine,
                start = batch.Start,
                end = batch.End,
                operations = batch.Members.Split(' ').Select(member =>
                    new { job = member.Split('/')[0], step = member.Contains('/') ? 2 : 1 }),
            }),
        });

    /// <summary>Replans as the command does.</summary>
    public static LoadedProblem Replan(this SavedSchedule saved, LoadedProblem problem, string now, string freeze = null) =>
        saved.Plan.ReplanAsTyped(problem, now, freeze, new ReplanOptions().TimeLimit);

    /// <summary>Replans, and sees that the written plan passes a check against the new problem.</summary>
    public static (Replan Replan, SolveResult Result) Replanned(string plan, string shop, string now, string freeze = null)
    {
        var loaded = SavedSchedule.Parse(plan).Replan(Load(shop), now, freeze);
        var result = Solve(loaded);
        Assert.Empty(result.Reasons);
        var (problem, schedule) = SavedSchedule.Parse(Saved(loaded, result)).CarryTo(Load(shop));
        var report = Checker.Check(problem.Problem, schedule);
        Assert.Empty(report.Violations);
        Assert.Equal(result.Objective, report.Levels[0]);
        return (loaded.Replan, result);
    }
}
