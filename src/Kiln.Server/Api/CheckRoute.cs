using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Kiln.Formats;
using Kiln.Formats.Files;
using Kiln.Formats.Json;

namespace Kiln.Server.Api;

/// <summary>The checker's verdict. The numbers of an invalid schedule describe it as it stands.</summary>
internal sealed record CheckAnswer(bool Valid, decimal[] Levels, IReadOnlyDictionary<Term, decimal> Terms, Violation[] Violations)
{
    /// <summary>What Kiln may have misread in the problem. Left out if there is nothing.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string[]? Warnings { get; init; }
}

/// <summary>Judges a schedule from any source, and stores nothing.</summary>
internal static class CheckRoute
{
    private const string Form = "Send {\"problem\": ..., \"schedule\": ...}, or a multipart form with two files of those names.";

    public static void MapCheck(this IEndpointRouteBuilder routes) => routes.MapPost("/api/check", CheckAsync).WithTags("Checking")
        .WithName("checkSchedule").WithSummary("Lists every rule that a schedule breaks, and what it costs.")
        .WithQuery(ReadingParameters.All).WithCheckBody();

    private static async Task<CheckAnswer> CheckAsync(HttpRequest request)
    {
        var (given, saved) = Upload.IsMultipart(request) ? await ReadFormAsync(request) : await ReadJsonAsync(request);
        var (problem, schedule) = saved.CarryTo(given);
        var report = Checker.Check(problem.Problem, schedule);
        var warnings = problem.WarningsWith();
        return new(report.IsValid, [.. report.Levels], report.Terms, [.. report.Violations])
        {
            Warnings = warnings.IsEmpty ? null : [.. warnings],
        };
    }

    private static async Task<(LoadedProblem, SavedSchedule)> ReadFormAsync(HttpRequest request)
    {
        var upload = await Upload.ReadAsync(request);
        var file = request.Form.Files.GetFile("schedule") ?? throw new RefusedException(Form);
        return (upload.Problem, ReadSchedule(file.OpenReadStream(), file.FileName));
    }

    private static async Task<(LoadedProblem, SavedSchedule)> ReadJsonAsync(HttpRequest request)
    {
        try
        {
            using var body = await JsonDocument.ParseAsync(request.Body);
            var query = new Query(request.Query);
            var options = ReadingParameters.Read(query) with { Format = ProblemFormat.Json };
            var problem = ProblemFile.Read(Part(body, "problem"), "problem", options);
            return (Upload.WithGoal(problem, query.Text("objective")), ReadSchedule(Part(body, "schedule"), "schedule"));
        }
        catch (JsonException exception)
        {
            throw new RefusedException($"The body is not JSON at line {exception.LineNumber + 1}. {Form}");
        }
    }

    private static MemoryStream Part(JsonDocument body, string name) =>
        body.RootElement.ValueKind == JsonValueKind.Object && body.RootElement.TryGetProperty(name, out var part)
            ? new(JsonMarshal.GetRawUtf8Value(part).ToArray())
            : throw new RefusedException(Form);

    private static SavedSchedule ReadSchedule(Stream stream, string name) =>
        ScheduleReader.Read(TextFile.Decode(name, TextFile.ReadToEnd(name, stream)));
}
