using Kiln.Formats;
using Kiln.Server.Runs;
using Kiln.Server.Storage;
using Kiln.Validation;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.OpenApi;

namespace Kiln.Server.Api;

/// <summary>A run's problem and plan as files.</summary>
internal static class DownloadRoutes
{
    private static readonly Dictionary<ScheduleFormat, string> Types = new()
    {
        [ScheduleFormat.Json] = "application/json",
        [ScheduleFormat.Workbook] = Upload.WorkbookType,
        [ScheduleFormat.Csv] = "text/csv; charset=utf-8",
        [ScheduleFormat.Html] = "text/html; charset=utf-8",
        [ScheduleFormat.Svg] = "image/svg+xml",
    };

    public static void MapDownloads(this IEndpointRouteBuilder run)
    {
        run.MapGet("problem.json", Problem)
            .WithName("downloadProblem").WithSummary("The problem in Kiln's JSON format, with its dates, shifts and quantities.")
            .Produces<System.Text.Json.Nodes.JsonObject>();
        run.MapGet("plan.{extension}", Plan).WithName("downloadPlan").WithSummary("The best plan so far as json, xlsx, csv, html or svg.")
            .WithQuery(new Parameter("point", "Of a trade-off: which of its points, counted from 1.", JsonSchemaType.Integer))
            .Produces<Stream>(StatusCodes.Status200OK, Types[ScheduleFormat.Json], [.. Types.Values.Skip(1)])
            .ProducesProblem(StatusCodes.Status409Conflict);
    }

    private static ContentHttpResult Problem(string id, RunService service) =>
        TypedResults.Text(StoredText.ProblemFileIn(service.ProblemText(id)), Types[ScheduleFormat.Json]);

    private static FileContentHttpResult Plan(string id, string extension, HttpRequest request, RunService service, RunStore store)
    {
        var format = ScheduleFile.FormatOf($"plan.{extension}") ?? throw new RefusedException(
            $"A plan comes as json, xlsx, csv, html or svg, not {extension.Quoted()}.", StatusCodes.Status404NotFound);
        var (run, problem) = (service.Get(id), service.Problem(id));
        var point = new Query(request.Query).Count("point");
        var result = point is null ? service.Result(id, problem) : service.Point(id, point.Value, problem);
        var lack = run.Kind == RunKind.Tradeoff ? "A trade-off has a plan for each point; name one, as in ?point=1."
            : run.HasEnded ? "The run ended before it had a plan." : "The run has no plan yet.";
        result = store.WithWarnings(
            result ?? throw new RefusedException(lack, StatusCodes.Status409Conflict),
            id,
            point is null ? Documents.Plan : Documents.Point(point.Value));
        using var file = new MemoryStream();
        try
        {
            ScheduleFile.Write(problem, result, format, file);
        }
        catch (IOException tooLarge)
        {
            throw new RefusedException(tooLarge.Message, StatusCodes.Status409Conflict);
        }

        var stem = string.Concat(run.Name.Select(letter => char.IsLetterOrDigit(letter) ? letter : '-')).Trim('-');
        return TypedResults.Bytes(file.ToArray(), Types[format], $"{stem}-plan.{extension}".TrimStart('-'));
    }
}
