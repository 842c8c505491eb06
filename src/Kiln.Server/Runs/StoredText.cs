using System.Globalization;
using System.Text;
using Kiln.Formats;
using Kiln.Formats.Json;
using Kiln.Formats.Plant;

namespace Kiln.Server.Runs;

/// <summary>Problems and schedules as the store holds them: in Kiln's own file formats, which later versions go on reading.</summary>
internal static class StoredText
{
    /// <summary>Writes down an assumed plan start, which can depend on today's date and must be the same at every later reading.</summary>
    public static string Of(LoadedProblem problem)
    {
        var shop = problem.Shop;
        if (shop.PlanStart is null && problem.Clock is { } clock)
        {
            var form = shop.TimeZone is null ? "yyyy-MM-dd'T'HH:mm:ss" : "yyyy-MM-dd'T'HH:mm:sszzz";
            shop = shop with { PlanStart = TimeText.ParseMoment(clock.ToDate(0).ToString(form, CultureInfo.InvariantCulture)) };
        }

        return Wire.Text(stream => ProblemJson.Write(shop, stream));
    }

    public static string Of(LoadedProblem problem, SolveResult result) => Wire.Text(stream => ScheduleJson.Write(problem, result, stream));

    public static string Of(Schedule schedule) => Wire.Text(stream => ScheduleJson.Write(new SolveResult { Schedule = schedule }, stream));

    /// <summary>Whoever sent a spreadsheet never saw this JSON, so notes and advice are worded for the spreadsheet.</summary>
    public static LoadedProblem ReadProblem(string json, bool isFromTables = false)
    {
        var read = ProblemFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(json)), "problem.json");
        return isFromTables
            ? ShopCompiler.Compile(read.Shop with { IsFromTables = true }, remark => new InputError("", "", remark.Message))
            : read;
    }

    public static Schedule ReadSchedule(string json) => SavedSchedule.Parse(json).Schedule;
}
