using System.Diagnostics;
using Kiln.Server.Isolation;
using Kiln.Server.Runs;
using Microsoft.OpenApi;

namespace Kiln.Server.Api;

/// <summary>Answers when an order can be finished, while the caller waits. It stores nothing.</summary>
internal static class PromiseRoute
{
    private const double DefaultSeconds = 10;

    /// <summary>A solver that has not answered this long after its limit is taken to hang. It covers a start on a busy machine.</summary>
    private const double GraceSeconds = 120;

    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(0.2);

    private static readonly Parameter[] Parameters =
    [
        new("order", "The id of the order to ask about. It must be given."),
        new("now", "Replan the schedule at this date and time, or number."),
        new("freeze", "Also keep the loads that start within this long after now, such as 2h."),
        new("timeLimit", "Seconds of searching. By default 10.", JsonSchemaType.Number),
    ];

    /// <summary>These searches pass by the queue, so their number has a limit of its own.</summary>
    private static int searching;

    public static void MapPromise(this IEndpointRouteBuilder routes) => routes.MapPost("/api/promise", PromiseAsync).WithTags("Promising")
        .WithName("promiseOrder").WithSummary("When an order can be finished without making another one late, and what that would move.")
        .WithQuery([.. Parameters, .. ReadingParameters.All]).WithPromiseBody()
        .Produces<PromiseAnswer>().ProducesProblem(StatusCodes.Status429TooManyRequests);

    private static async Task<IResult> PromiseAsync(HttpRequest request, ServerOptions server, SolverPool pool)
    {
        var query = new Query(request.Query);
        var order = query.Text("order") ?? throw new RefusedException("order must name the order to ask about.");
        var seconds = query.Number<double>("timeLimit", "a number of seconds above 0, such as 2.5")
            ?? Math.Min(DefaultSeconds, server.MaxTimeLimit);
        if (seconds > server.MaxTimeLimit)
        {
            throw new RefusedException(
                FormattableString.Invariant($"timeLimit must be above 0 and at most {server.MaxTimeLimit} seconds (--max-time-limit)."));
        }

        var body = await ProblemWithSchedule.ReadAsync(request);
        var problem = StoredText.AsStated(body.Problem);
        var asked = new SolveRequest(problem, body.Problem.Shop.IsFromTables, body.ScheduleText, seconds, 0, server.ThreadsPerSolve, [])
        {
            Promise = new PromiseQuestion(order, query.Text("now"), query.Text("freeze")),
        };
        try
        {
            if (Interlocked.Increment(ref searching) > Math.Max(1, server.Workers))
            {
                const string Busy = "The server is busy with other promises. Try again later.";
                throw new RefusedException(Busy, StatusCodes.Status429TooManyRequests);
            }

            var reply = await Running.Workers.Start(() => Ask(pool, asked, request.HttpContext.RequestAborted));
            var documents = reply.Found?.Documents ?? throw new RefusedException(
                reply.Error ?? "The solver was stopped.", StatusCodes.Status500InternalServerError);
            return documents.TryGetValue(PromiseQuestion.Refusal, out var refusal)
                ? throw new RefusedException(refusal)
                : TypedResults.Text(documents[PromiseQuestion.Answer], "application/json");
        }
        finally
        {
            Interlocked.Decrement(ref searching);
        }
    }

    /// <summary>The solver's last reply. Its process is ended if the caller leaves, or if it hangs.</summary>
    private static SolveReply Ask(SolverPool pool, SolveRequest request, CancellationToken aborted)
    {
        var solver = pool.Take();
        SolveReply? reply = null;
        try
        {
            solver.Begin(request);
            var clock = Stopwatch.StartNew();
            while (!aborted.IsCancellationRequested && clock.Elapsed.TotalSeconds < request.Seconds + GraceSeconds)
            {
                reply = solver.Receive(Beat);
                if (reply is { IsProgress: false })
                {
                    return reply;
                }
            }

            return new SolveReply { Error = "The solver stopped answering, and was ended." };
        }
        finally
        {
            pool.Return(solver, reply is { IsReusable: true });
        }
    }
}
