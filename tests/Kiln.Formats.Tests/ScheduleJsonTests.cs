using System.Text.Json;
using Kiln.Formats.Json;

namespace Kiln.Formats.Tests;

public sealed class ScheduleJsonTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_result_is_written_one_batch_a_line_and_read_back()
    {
        var batch = new Batch("oven", 0.5m, 2.50m, new("a", 1), new("b", 2));
        var result = new SolveResult
        {
            Status = SolveStatus.Feasible,
            Schedule = new Schedule(batch),
            Report = new CheckReport { Levels = [2.5m, 1] },
            Objective = 2.5m,
            LowerBound = 2,
            BoundSource = "load",
            Method = "auto",
            Elapsed = TimeSpan.FromSeconds(3),
        };

        var json = Samples.Written(stream => ScheduleJson.Write(result, stream));

        // The gap is (2.5 - 2) / 2.5.
        Assert.Equal(
            """
            {
              "version": 1,
              "status": "feasible",
              "objective": 2.5,
              "lowerBound": 2,
              "gap": 0.2,
              "boundSource": "load",
              "method": "auto",
              "levels": [2.5, 1],
              "reasons": [],
              "warnings": [],
              "batches": [
                {"machine": "oven", "start": 0.5, "end": 2.5, "operations": [{"job": "a", "step": 1}, {"job": "b", "step": 2}]}
              ]
            }

            """,
            json);
        Assert.Equivalent(batch, Assert.Single(Read(json).Batches));
    }

    [Fact]
    public void Without_a_schedule_there_are_reasons_and_no_batches()
    {
        var result = new SolveResult { Status = SolveStatus.Infeasible, Reasons = ["Job \"a\" fits no oven."] };

        var json = JsonElement.Parse(Samples.Written(stream => ScheduleJson.Write(result, stream)));

        Assert.Equal("infeasible", json.GetProperty("status").GetString());
        Assert.Equal(result.Reasons[0], json.GetProperty("reasons")[0].GetString());
        Assert.Equal(JsonValueKind.Null, json.GetProperty("objective").ValueKind);
        Assert.Equal(0, json.GetProperty("batches").GetArrayLength());
    }

    [Fact]
    public void The_manuals_schedule_solves_its_problem()
    {
        var manual = Samples.FromManual();

        var report = Checker.Check(ProblemFile.Parse(manual[0]).Problem, Read(manual[1]));

        // The shafts are sawn for 25 and tempered for 180, and are not late.
        Assert.True(report.IsValid);
        Assert.Equal(205, report.Levels[0]);
    }

    [Fact]
    public void Other_tools_top_level_keys_are_passed_over() =>
        Assert.Empty(Read("{'solver': {'name': 'x'}, 'version': '9.1', 'batches': []}").Batches);

    [Theory]
    [InlineData("{'jobs': []}", "line 1: a schedule needs \"batches\"")]
    [InlineData("{'version': 3, 'batches': []}", "version: this file is in version 3")]
    [InlineData("{'batches': [{'machine': 'a', 'start': 0, 'operations': []}]}", "batches[0]: a batch needs \"end\"")]
    [InlineData("{'batches': [{'machine': 'a', 'strat': 0, 'end': 1, 'operations': []}]}", "did you mean \"start\"?")]
    [InlineData("{'batches': [{'machine': 'a', 'start': 0, 'end': 1, 'operations': [{'job': 7, 'step': 1.5}]}]}", "step: expected a whole")]
    public void Batches_are_read_strictly(string json, string error) =>
        Assert.Contains(error, Assert.Single(Assert.Throws<InputException>(() => Read(json)).Errors).ToString());

    private Schedule Read(string json) => SavedSchedule.Read(scratch.Write("plan.json", json.Replace('\'', '"'))).Schedule;
}
