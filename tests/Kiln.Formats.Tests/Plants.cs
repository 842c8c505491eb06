using System.Text;
using Kiln.Formats.Files;
using Kiln.Formats.Json;

namespace Kiln.Formats.Tests;

/// <summary>Loads, solves and saves small shops. Their JSON is written with apostrophes.</summary>
internal static class Plants
{
    public static SolveOptions Quick { get; } = new() { Threads = 1, Iterations = 3000 };

    public static LoadedProblem Load(string keys) => ProblemReader.Read(TextFile.From($"{{{keys.Replace('\'', '"')}}}"));

    public static string Refusal(string keys) => Assert.Throws<InputException>(() => Load(keys)).Message;

    public static string Job(string id, string duration, string more = "", string on = "oven") =>
        $"{{'id': '{id}', {more}{(more == "" ? "" : ",")} 'operations': [{{'on': '{on}', 'duration': {duration}}}]}}";

    public static SolveResult Solve(LoadedProblem loaded) => Solver.Solve(loaded.Problem, loaded.Replan?.Steer(Quick) ?? Quick);

    public static string Saved(LoadedProblem loaded, SolveResult result)
    {
        using var stream = new MemoryStream();
        ScheduleJson.Write(loaded, result, stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static Batch BatchOf(this SolveResult result, string job, int step = 1) =>
        result.Schedule.Batches.Single(batch => batch.Operations.Contains(new JobStep(job, step)));
}
