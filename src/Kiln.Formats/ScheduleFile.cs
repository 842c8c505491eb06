using Kiln.Formats.Json;
using Kiln.Formats.Reports;
using Kiln.Formats.Reports.Floor;
using Kiln.Formats.Reports.Pictures;
using Kiln.Formats.Reports.Workbooks;
using Kiln.Formats.Saving;

namespace Kiln.Formats;

/// <summary>Writes a result for people or for programs. <see cref="SavedSchedule"/> reads the JSON form back.</summary>
public static class ScheduleFile
{
    /// <summary>The format that a file's extension names, in any letter case; null if it names none.</summary>
    internal static ScheduleFormat? FormatOf(string path) => Path.GetExtension(path)?.ToUpperInvariant() switch
    {
        ".JSON" => ScheduleFormat.Json,
        ".XLSX" => ScheduleFormat.Workbook,
        ".CSV" => ScheduleFormat.Csv,
        ".HTML" or ".HTM" => ScheduleFormat.Html,
        ".SVG" => ScheduleFormat.Svg,
        _ => null,
    };

    /// <summary>Writes a result to a file in the format of its extension. After a failure an existing file is as it was.</summary>
    /// <exception cref="ArgumentException">The extension names no format, or the result is of another problem.</exception>
    /// <exception cref="IOException">The file cannot be written, or the plan has more rows than a workbook can hold.</exception>
    public static void Write(LoadedProblem problem, SolveResult result, string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        var format = FormatOf(path) ?? throw new ArgumentException("The name must end in .json, .xlsx, .csv, .html or .svg.", nameof(path));
        AtomicFile.Write(path, stream => Write(problem, result, format, stream));
    }

    /// <summary>Writes a result of solving the problem, and leaves the stream open. A result without a schedule is written too.</summary>
    /// <exception cref="ArgumentException">The result is of another problem.</exception>
    /// <exception cref="IOException">The stream fails, or the plan has more rows than a workbook can hold.</exception>
    public static void Write(LoadedProblem problem, SolveResult result, ScheduleFormat format, Stream stream) =>
        Write(problem, result, format, period: null, stream);

    /// <summary>The same, with the load lists limited to a period unless that is null.</summary>
    internal static void Write(LoadedProblem problem, SolveResult result, ScheduleFormat format, ListPeriod? period, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(stream);
        if (result.Problem?.IsSameAs(problem.Problem) == false)
        {
            throw new ArgumentException("The result is of another problem, or of another goal.", nameof(result));
        }

        if (format == ScheduleFormat.Json)
        {
            ScheduleJson.Write(problem, result, stream);
            return;
        }

        Action<LoadedProblem, ReportModel, Stream> write = format switch
        {
            ScheduleFormat.Workbook => WorkbookReport.Write,
            ScheduleFormat.Csv => CsvReport.Write,
            ScheduleFormat.Html => (_, model, target) => HtmlReport.Write(model, target),
            ScheduleFormat.Svg => SvgReport.Write,
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        var planned = problem.WithLotsOf(result.Schedule);
        write(planned, ReportBuilder.Build(planned, result) with { ChosenPeriod = period }, stream);
    }

    /// <summary>Writes the Progress sheet as CSV, for the loads of a period or, if that is null, of the whole plan.</summary>
    internal static void WriteProgressSheet(LoadedProblem problem, SolveResult result, ListPeriod? period, Stream stream) =>
        ProgressSheet.WriteCsv(problem, ReportBuilder.Build(problem, result) with { ChosenPeriod = period }, stream);
}
