using System.Text;
using Kiln.Formats.Json;

namespace Kiln.Formats.Tests;

internal static class Samples
{
    /// <summary>Uses every key, laid out as Kiln writes it.</summary>
    public const string Everything = """
        {
          "version": 1,
          "machines": [
            {"id": "Säge \"1\""},
            {"id": "a", "group": "oven", "capacity": {"kg": 0.3, "trays": 6}, "initialFamily": "x", "available": [[0, 4.5], [9, null]]},
            {"id": "b", "capacity": 3, "available": [], "staffed": [[1, 1]]}
          ],
          "setups": [
            {"from": "x", "to": "y", "time": 30, "cost": 5, "on": "oven"},
            {"from": "x", "to": "x"}
          ],
          "jobs": [
            {"id": "A", "size": {"kg": 0.1}, "release": 1, "due": -2, "weight": 0, "operations": [{"on": "oven", "duration": 2}]},
            {"id": "B", "deadline": 99, "desiredStart": 0, "earlinessWeight": 2, "operations": [{"on": {"a": 1, "b": 2}}]},
            {"id": "C", "operations": [{"on": ["a", "b"], "duration": 1}, {"on": "b", "duration": 1, "minWait": 1, "maxWait": 2}]},
            {"id": "D", "operations": [{"on": "b", "duration": 1, "family": "y", "size": 0, "maxDuration": 3}]}
          ],
          "pinned": [
            {"machine": "a", "start": 9, "operations": [{"job": "A", "step": 1}, {"job": "B", "step": 1}]}
          ],
          "objective": [{"tardyJobs": 1}, {"makespan": 0.5, "setupCost": 2}]
        }

        """;

    /// <summary>A problem whose second line is the one job. Apostrophes stand for quotation marks.</summary>
    public static string WithJob(string job, string more = "") =>
        $"{{'machines': [{{'id': 'oven'}}], 'jobs': [\n{job}\n]{more}}}".Replace('\'', '"');

    public static string Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static string Json(Problem problem) => Written(stream => ProblemJson.Write(problem, stream));

    /// <summary>The JSON samples of the format reference.</summary>
    public static string[] FromManual() =>
    [
        .. File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "docs", "problem-format.md"))
            .Split("```json").Skip(1).Select(block => block.Split("```")[0]),
    ];
}
