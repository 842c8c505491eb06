namespace Kiln.Formats;

/// <summary>Writes a result for people or for programs.</summary>
public static class ScheduleFile
{
    /// <summary>The format that a file's extension names, in any letter case; null if it names none.</summary>
    public static ScheduleFormat? FormatOf(string path) => Path.GetExtension(path)?.ToUpperInvariant() switch
    {
        ".JSON" => ScheduleFormat.Json,
        ".XLSX" => ScheduleFormat.Workbook,
        ".CSV" => ScheduleFormat.Csv,
        ".HTML" or ".HTM" => ScheduleFormat.Html,
        ".SVG" => ScheduleFormat.Svg,
        _ => null,
    };

    /// <summary>Writes a result of solving the problem, and leaves the stream open.</summary>
    public static void Write(LoadedProblem problem, SolveResult result, ScheduleFormat format, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentOutOfRangeException.ThrowIfNotEqual((int)format, (int)ScheduleFormat.Json);
        ScheduleJson.Write(result, stream);
    }
}
