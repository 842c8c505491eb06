using System.Diagnostics;
using Kiln.Formats.Json;
using Kiln.Server.Runs;
using Kiln.Server.Storage;
using Kiln.Validation;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.OpenApi;

namespace Kiln.Server.Api;

/// <summary>Submitting, listing, reading, cancelling and deleting runs.</summary>
internal static class RunRoutes
{
    private const int DefaultPage = 1000;

    private static readonly TimeSpan WaitForCancel = TimeSpan.FromSeconds(10);

    private static readonly Parameter[] RunParameters =
    [
        new("timeLimit", "Seconds of solving, for each seed. By default 10.", JsonSchemaType.Number),
        new("seeds", "How many seeds race; the run keeps the best plan and the best bound. By default 1.", JsonSchemaType.Integer),
        new("name", "The run's name. By default the file's."),
        new("tradeoff", "Two terms, as in makespan,maxTardiness: find the trade-off between them in place of one plan."),
        new("setAside", "If the orders cannot all be planned, set those at fault aside and plan the rest.", JsonSchemaType.Boolean),
    ];

    public static void MapRuns(this IEndpointRouteBuilder routes)
    {
        var runs = routes.MapGroup("/api/runs").WithTags("Runs");
        runs.MapPost("", SubmitAsync).WithName("submitRun").WithSummary("Stores a problem and queues it.")
            .WithQuery([.. RunParameters, .. ReadingParameters.All]).WithProblemBody()
            .ProducesProblem(StatusCodes.Status429TooManyRequests);
        runs.MapGet("", List).WithName("listRuns").WithSummary("The runs, newest first, without their schedules.").WithQuery(
            new("limit", "The most runs to list. By default 1000.", JsonSchemaType.Integer),
            new("before", "The id of a run: list those that are older."));

        var run = runs.MapGroup("{id}").ProducesProblem(StatusCodes.Status404NotFound);
        run.MapGet("", Read).WithName("readRun").WithSummary("A run with its best schedule so far.");
        run.MapPost("cancel", CancelAsync).WithName("cancelRun").WithSummary("Stops a run, which keeps its best plan.");
        run.MapDelete("", Delete).WithName("deleteRun").WithSummary("Stops a run, and removes it with its problem and plans.");
        run.MapEvents();
        run.MapDownloads();
    }

    private static async Task<Accepted<RunView>> SubmitAsync(HttpRequest request, RunService service)
    {
        var query = new Query(request.Query);
        var (limit, seeds) = (query.Number<double>("timeLimit", "a number of seconds above 0, such as 2.5"), query.Count("seeds"));
        Term[] terms = [.. query.Text("tradeoff")?.Split(',', StringSplitOptions.TrimEntries).Select(TermNamed) ?? []];
        var setsAside = query.Choice("setAside", ("true", true), ("false", false)) ?? false;
        var (problem, fileName) = await Upload.ReadAsync(request);
        var name = query.Text("name") ?? Path.GetFileNameWithoutExtension(fileName);
        var run = service.Submit(new(problem, name) { TimeLimit = limit, Seeds = seeds ?? 1, Terms = terms, SetsAside = setsAside });
        return new RunView(run) { Notes = [.. problem.Notes], Warnings = [.. problem.Warnings] }.Accepted();
    }

    private static Term TermNamed(string name) => Spelling<Term>.Parse(name)
        ?? throw new RefusedException($"tradeoff: there is no term {name.Quoted()}{Suggestions.HintOrChoices(name, Spelling<Term>.All)}");

    private static RunView[] List(HttpRequest request, RunStore store, RunService service)
    {
        var query = new Query(request.Query);
        var before = query.Text("before") is { } id ? service.Get(id) : null;
        return [.. store.List(query.Count("limit") ?? DefaultPage, before).Select(run => new RunView(run))];
    }

    private static RunView Read(string id, RunStore store, RunService service) => store.Read(id, Documents.Plan) switch
    {
        (null, _) => throw RunService.NotFound(id),
        ({ Kind: RunKind.Tradeoff } run, _) => new(run) { Front = service.Front(id), Warnings = [.. store.InputWarnings(id)] },
        ({ Outcome: { } outcome } run, { } plan) => RunView.WithPlan(run, outcome, plan),
        var (run, _) => new(run) { Warnings = [.. store.InputWarnings(id)] },
    };

    /// <summary>Waits for the solvers' last plans. If a worker is dead or hangs, the run ends with the plan that was saved.</summary>
    private static async Task<RunView> CancelAsync(string id, AttemptStore attempts, RunStore store, RunService service)
    {
        attempts.Cancel(id);
        for (var clock = Stopwatch.StartNew(); !service.Get(id).HasEnded && clock.Elapsed < WaitForCancel;)
        {
            await Task.Delay(50);
        }

        attempts.Abandon(id);
        return Read(id, store, service);
    }

    private static NoContent Delete(string id, RunStore store) =>
        store.Delete(id) ? TypedResults.NoContent() : throw RunService.NotFound(id);
}
