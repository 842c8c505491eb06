using System.Runtime.InteropServices;
using System.Text.Json;
using Kiln.Formats;
using Kiln.Formats.Files;
using Kiln.Formats.Json;

namespace Kiln.Server.Api;

/// <summary>The body of a request that has a problem, and may have a schedule beside it.</summary>
internal sealed record ProblemWithSchedule(LoadedProblem Problem)
{
    public const string Form = "Send {\"problem\": ..., \"schedule\": ...}, or a multipart form with two files of those names.";

    public SavedSchedule? Schedule { get; private init; }

    /// <summary>The file that <see cref="Schedule"/> was read from.</summary>
    public string? ScheduleText { get; private init; }

    public static Task<ProblemWithSchedule> ReadAsync(HttpRequest request) =>
        Upload.IsMultipart(request) ? ReadFormAsync(request) : ReadJsonAsync(request);

    private static async Task<ProblemWithSchedule> ReadFormAsync(HttpRequest request)
    {
        var upload = await Upload.ReadAsync(request);
        var file = request.Form.Files.GetFile("schedule");
        RefuseMisnamed(file is not null, request.Form.Files.Select(each => each.Name).Concat(request.Form.Keys).Except(["tariff"]));
        return file is null ? new(upload.Problem) : WithSchedule(upload.Problem, file.OpenReadStream(), file.FileName);
    }

    private static async Task<ProblemWithSchedule> ReadJsonAsync(HttpRequest request)
    {
        try
        {
            using var body = await JsonDocument.ParseAsync(request.Body);
            var query = new Query(request.Query);
            var options = ReadingParameters.Read(query) with { Format = ProblemFormat.Json };
            var problem = ProblemFile.Read(Part(body, "problem") ?? throw new RefusedException(Form), "problem", options);
            using var schedule = Part(body, "schedule");
            RefuseMisnamed(schedule is not null, body.RootElement.EnumerateObject().Select(part => part.Name));
            problem = Upload.WithGoal(problem, query.Text("objective"));
            return schedule is null ? new(problem) : WithSchedule(problem, schedule, "schedule");
        }
        catch (JsonException exception)
        {
            throw new RefusedException($"The body is not JSON at line {exception.LineNumber + 1}. {Form}");
        }
    }

    /// <summary>A schedule under another name would otherwise be passed over without a word.</summary>
    private static void RefuseMisnamed(bool hasSchedule, IEnumerable<string> parts)
    {
        if (!hasSchedule && parts.Any(part => part != "problem"))
        {
            throw new RefusedException(Form);
        }
    }

    private static MemoryStream? Part(JsonDocument body, string name) =>
        body.RootElement.ValueKind == JsonValueKind.Object && body.RootElement.TryGetProperty(name, out var part)
            ? new(JsonMarshal.GetRawUtf8Value(part).ToArray())
            : null;

    private static ProblemWithSchedule WithSchedule(LoadedProblem problem, Stream stream, string name)
    {
        var file = TextFile.Decode(name, TextFile.ReadToEnd(name, stream));
        return new(problem) { Schedule = ScheduleReader.Read(file), ScheduleText = file.Text() };
    }
}
