using System.Diagnostics;
using System.Runtime.CompilerServices;
using Kiln.Server.Runs;
using Kiln.Server.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Kiln.Server.Api;

/// <summary>A run's progress as server-sent events. It watches the store, since the solver may be on another machine.</summary>
internal static class EventRoute
{
    /// <summary>An event is repeated after a long silence, for proxies that close idle connections.</summary>
    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(0.15), LongestSilence = TimeSpan.FromSeconds(15);

    public static void MapEvents(this IEndpointRouteBuilder run) => run.MapGet("events", Follow).WithName("followRun")
        .WithSummary("The run without its schedule, now and at each change, until it has ended.");

    private static ServerSentEventsResult<RunView> Follow(
        string id, RunService service, RunStore store, HttpResponse response, IHostApplicationLifetime lifetime)
    {
        response.Headers["X-Accel-Buffering"] = "no";
        return TypedResults.ServerSentEvents(Changes(service.Get(id), store, lifetime));
    }

    private static async IAsyncEnumerable<RunView> Changes(
        RunRecord first, RunStore store, IHostApplicationLifetime lifetime, [EnumeratorCancellation] CancellationToken left = default)
    {
        var (sent, silence) = (-1, Stopwatch.StartNew());
        for (var run = first; run is not null; run = store.Find(run.Id))
        {
            if (run.Revision != sent || silence.Elapsed > LongestSilence)
            {
                yield return new(run);
                (sent, silence) = (run.Revision, Stopwatch.StartNew());
            }

            if (run.HasEnded || lifetime.ApplicationStopping.IsCancellationRequested)
            {
                break;
            }

            await Task.Delay(Beat, left);
        }
    }
}
