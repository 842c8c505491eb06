using System.Collections.Immutable;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Kiln.Formats;
using Kiln.Formats.Files;
using Kiln.Formats.Json;
using Kiln.Planning;

namespace Kiln.Server.Runs;

/// <summary>Problems and schedules as the store holds them: in Kiln's own file formats, which later versions go on reading.</summary>
/// <remarks>
/// The warnings about an upload cannot be found again from its JSON, so a problem that has any starts with a line that lists them.
/// </remarks>
internal static class StoredText
{
    private const string CountedByLot =
        "This run was made by Kiln 0.1, which tried one way to split each order and counted each lot by its share of the order. Its "
        + "objective, its bound and any proof refer to that. Plan again to have whole orders counted and other lots tried.";

    /// <summary>Writes down an assumed plan start, which can depend on today's date and must be the same at every later reading.</summary>
    public static string Of(LoadedProblem problem)
    {
        var shop = problem.Shop;
        if (shop.PlanStart is null && problem.Clock is { } clock)
        {
            var form = shop.TimeZoneName is null ? "yyyy-MM-dd'T'HH:mm:ss" : "yyyy-MM-dd'T'HH:mm:sszzz";
            var start = clock.ToDate(problem.PlanStart);
            shop = shop with { PlanStart = TimeText.ParseMoment(start.ToString(form, CultureInfo.InvariantCulture)) };
        }

        return Of(shop, problem.Warnings);
    }

    /// <summary>For a problem that is not kept. If it has no plan start, it can still take that of an earlier schedule.</summary>
    public static string AsStated(LoadedProblem problem) => Of(problem.Shop, problem.Warnings);

    public static string Of(LoadedProblem problem, SolveResult result) => Wire.Text(stream => ScheduleJson.Write(problem, result, stream));

    public static string Of(Schedule schedule) => Wire.Text(stream => ScheduleJson.Write(new SolveResult { Schedule = schedule }, stream));

    /// <summary>Whoever sent a spreadsheet never saw this JSON, so notes and advice are worded for the spreadsheet.</summary>
    public static LoadedProblem ReadProblem(string text, bool isFromTables = false)
    {
        var read = ProblemFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(ProblemFileIn(text))), "problem.json");
        var warnings = WarningsOfProblem(text);
        if (!isFromTables && warnings.IsEmpty)
        {
            return read;
        }

        var source = isFromTables ? new ShopSource(remark => new InputError("", "", remark.Message), []) : read.Source!;
        return ShopCompiler.Compile(read.Shop with { IsFromTables = isFromTables }, source with { Warnings = [.. warnings] }, past: null);
    }

    /// <summary>A stored problem without its warnings, as any Kiln reads it.</summary>
    public static string ProblemFileIn(string text) => text[WarningsEnd(text)..];

    public static ImmutableArray<string> WarningsOfProblem(string text) =>
        WarningsEnd(text) is > 0 and var end ? JsonSerializer.Deserialize<ImmutableArray<string>>(text.AsSpan(0, end)) : [];

    /// <summary>The warnings in a plan's file, or what must be said of one that release 0.1 wrote, which has no list of them.</summary>
    public static ImmutableArray<string> WarningsOfPlan(string json)
    {
        using var document = JsonDocument.Parse(json);
        if (document.RootElement.TryGetProperty("warnings", out _))
        {
            return ScheduleReader.ReadWarnings(TextFile.From(json));
        }

        return ReadSchedule(json).Lots.Any(lot => lot.Job != lot.Order) ? [CountedByLot] : [];
    }

    public static Schedule ReadSchedule(string json) => SavedSchedule.Parse(json).Schedule;

    public static ImmutableArray<SetAsideOrder> SetAsideIn(string plan) => SavedSchedule.Parse(plan).Plan.SetAside;

    private static string Of(Shop shop, ImmutableArray<string> warnings)
    {
        var json = Wire.Text(stream => ProblemJson.Write(shop, stream));
        return warnings.IsEmpty ? json : $"{JsonSerializer.Serialize(warnings)}\n{json}";
    }

    private static int WarningsEnd(string text) => text.StartsWith('[') ? text.IndexOf('\n', StringComparison.Ordinal) + 1 : 0;
}
