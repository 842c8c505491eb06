using System.Text.Json;
using System.Text.Json.Nodes;
using Kiln.Formats;

namespace Kiln.Server.Tests;

public static class Problems
{
    /// <summary>The oven holds two: A and B share a load of 5, and C takes 2. The optimum is 7.</summary>
    public const string Tiny = """
        {
          "machines": [{ "id": "oven", "capacity": 2 }],
          "jobs": [
            { "id": "A", "due": 5, "operations": [{ "on": "oven", "duration": 5 }] },
            { "id": "B", "operations": [{ "on": "oven", "duration": 4 }] },
            { "id": "C", "due": 2, "operations": [{ "on": "oven", "duration": 2 }] }
          ]
        }
        """;

    /// <summary>A job shop that has a plan at once and no proof within any test's time, so that a run lasts until its limit.</summary>
    public static string Endless { get; } = JobShop(new Random(1));

    public static string Example(string name) => Path.Combine(AppContext.BaseDirectory, "examples", name);

    /// <summary>Holds a run's schedule against the checker, and returns its cost.</summary>
    public static decimal AssertValid(string problem, JsonNode run)
    {
        var report = Checker.Check(ProblemFile.Parse(problem).Problem, SavedSchedule.Parse(run["schedule"].ToJsonString()).Schedule);
        Assert.Empty(report.Violations);
        Assert.Equal(report.Levels[0], (decimal)run["objective"]);
        Assert.Equal(report.Levels[0], (decimal)run["schedule"]["objective"]);
        Assert.Equal((decimal)run["lowerBound"], (decimal)run["schedule"]["lowerBound"]);
        Assert.True((decimal)run["lowerBound"] <= report.Levels[0]);
        return report.Levels[0];
    }

    private static string JobShop(Random random) => JsonSerializer.Serialize(new
    {
        machines = Enumerable.Range(0, 6).Select(number => new { id = $"m{number}", capacity = 3 }),
        jobs = Enumerable.Range(0, 60).Select(number => new
        {
            id = $"j{number}",
            due = random.Next(200),
            operations = Enumerable.Range(0, 4)
                .Select(_ => new { on = $"m{random.Next(6)}", duration = random.Next(5, 40), family = $"f{random.Next(3)}" }),
        }),
        objective = new { totalTardiness = 1 },
    });
}
