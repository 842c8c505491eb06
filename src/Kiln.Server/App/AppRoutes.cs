using System.Text.Json;
using Kiln.Formats;
using Kiln.Formats.Reports;
using Kiln.Formats.Tables;
using Kiln.Server.Api;
using Kiln.Server.Runs;
using Kiln.Server.Storage;

namespace Kiln.Server.App;

/// <summary>The page, and the routes that only it needs. They change with the page, so the OpenAPI document leaves them out.</summary>
internal static class AppRoutes
{
    private static readonly JsonSerializerOptions Strict =
        new(Wire.Options) { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };

    public static void MapApp(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/", (HttpResponse response) => Page.Serve("index.html", response)).ExcludeFromDescription();
        routes.MapGet("/app/{name}", Page.Serve).ExcludeFromDescription();

        var app = routes.MapGroup("/private").ExcludeFromDescription();
        app.MapGet("/choices", Choices);
        app.MapGet("/examples/{file}", (string file) => TypedResults.Bytes(Examples.Content(file)));
        app.MapGet("/template", () => TypedResults.Bytes(Examples.Workbook(Template.After(DateTime.Today)), Upload.WorkbookType));
        app.MapPost("/preview", PreviewAsync);
        app.MapGet("/runs/{id}", (string id, RunService service, RunStore store) => new RunPage(service, store, id));
        app.MapPost("/runs/{id}/pins", JudgeAsync);
        app.MapPost("/runs/{id}/variants", VaryAsync);
        app.MapPost("/runs/{id}/tradeoffs", TradeOffAsync);
        app.MapPost("/runs/{id}/points/{number:int}", OpenPoint);
    }

    private static object Choices(ServerOptions options) => new
    {
        Examples = Examples.All,
        Goals = GoalView.Named,
        Columns = Layouts.All.ToDictionary(layout => layout.Title, layout => layout.Columns.Select(column => column.Title)),
        options.MaxTimeLimit,
    };

    /// <summary>Mistakes in the file are what the page asked to see, so they are no error of the request.</summary>
    private static async Task<Preview> PreviewAsync(HttpRequest request)
    {
        try
        {
            return Preview.Of((await Upload.ReadAsync(request)).Problem);
        }
        catch (InputException exception)
        {
            return Preview.Of(exception, Upload.IsMultipart(request) && request.Form.Files.Any(file =>
                FormatDetector.ByExtension(file.FileName) is ProblemFormat.Csv or ProblemFormat.Workbook));
        }
    }

    private static async Task<PinAnswer> JudgeAsync(string id, HttpRequest request, RunService service)
    {
        var (question, loaded) = (await BodyAsync<PinQuestion>(request), service.Problem(id));
        return PinChecker.Judge(loaded, service.Result(id, loaded)?.Schedule, question);
    }

    private static async Task<IResult> VaryAsync(string id, HttpRequest request, RunService service)
    {
        var (variant, loaded) = (await BodyAsync<Variant>(request), service.Problem(id));
        return new RunView(service.Submit(variant.Of(service.Get(id), loaded, service.Result(id, loaded)?.Schedule))).Accepted();
    }

    private static async Task<IResult> TradeOffAsync(string id, HttpRequest request, RunService service)
    {
        var ((first, second, timeLimit), loaded) = (await BodyAsync<TradeOffQuestion>(request), service.Problem(id));
        if (first == second || !Enum.IsDefined(first) || !Enum.IsDefined(second))
        {
            throw new RefusedException("Choose two different figures to weigh against each other.");
        }

        var name = $"{service.Get(id).Name}: {$"{first.Title(loaded.Problem)} against {second.Title(loaded.Problem)}".ToLowerInvariant()}";
        var run = new RunRequest(loaded, name) { Parent = id, TimeLimit = timeLimit, Terms = [first, second] };
        return new RunView(service.Submit(run with { SetsAside = !loaded.SetAside.IsEmpty })).Accepted();
    }

    private static RunView OpenPoint(string id, int number, RunService service)
    {
        var loaded = service.Problem(id);
        var result = service.Point(id, number, loaded);
        return new(service.Keep(new(loaded, $"{service.Get(id).Name}, plan {number}") { Parent = id }, result));
    }

    private static async Task<T> BodyAsync<T>(HttpRequest request)
    {
        try
        {
            return await JsonSerializer.DeserializeAsync<T>(request.Body, Strict) ?? throw new JsonException();
        }
        catch (JsonException exception)
        {
            throw new RefusedException($"The request is not what this route takes, at {exception.Path ?? "$"}.");
        }
    }

    private sealed record TradeOffQuestion(Term First, Term Second, double? TimeLimit = null);
}
