using Kiln.Formats;
using Kiln.Formats.Bench;
using Kiln.Formats.Json;
using Kiln.Formats.Reports.Floor;
using Kiln.Mip;

namespace Kiln.Cli.Outputs;

/// <summary>A result with the problem that it solves, and the period of its load lists if they are limited to one.</summary>
internal sealed record Solved(LoadedProblem Problem, SolveResult Result, ListPeriod? Period = null);

/// <summary>What each kind of result can be written as, by extension.</summary>
internal static class FileFormats
{
    /// <summary>JSON comes first, since it is the plan itself and takes no time; the workbook, which can take long, comes last.</summary>
    public static (string, Action<Solved, Stream>)[] Plans =>
    [
        (".json", (plan, stream) => ScheduleJson.Write(plan.Problem, plan.Result, stream)),
        (".csv", Report(ScheduleFormat.Csv)),
        (".html", Report(ScheduleFormat.Html)),
        (".svg", Report(ScheduleFormat.Svg)),
        (".xlsx", Report(ScheduleFormat.Workbook)),
    ];

    public static (string, Action<Solved, Stream>)[] ProgressSheets =>
        [(".csv", (plan, stream) => ScheduleFile.WriteProgressSheet(plan.Problem, plan.Result, plan.Period, stream))];

    public static (string, Action<ModelText, Stream>)[] Models =>
    [
        (".lp", (model, stream) => Write(LpFormat.Lines(model), stream)),
        (".mps", (model, stream) => Write(MpsFormat.Lines(model), stream)),
    ];

    public static (string, Action<Problem, Stream>)[] Problems => [(".json", ProblemJson.Write)];

    public static (string, Action<List<BenchRow>, Stream>)[] Runs => [(".csv", BenchRow.WriteCsv)];

    private static Action<Solved, Stream> Report(ScheduleFormat format) =>
        (plan, stream) => ScheduleFile.Write(plan.Problem, plan.Result, format, plan.Period, stream);

    private static void Write(IEnumerable<string> lines, Stream stream)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        foreach (var line in lines)
        {
            writer.WriteLine(line);
        }
    }
}
