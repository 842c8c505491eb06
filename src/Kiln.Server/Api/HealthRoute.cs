using Kiln.Server.Storage;

namespace Kiln.Server.Api;

internal sealed record Health(string Status);

/// <summary>For a load balancer or a service manager. It needs no key, and tells nothing about the runs.</summary>
internal static class HealthRoute
{
    public const string Path = "/health";

    public static void MapHealth(this IEndpointRouteBuilder routes) => routes.MapGet(Path, Ask).WithTags("Health")
        .WithName("health").WithSummary("Whether the server can use its database and its queue.")
        .ProducesProblem(StatusCodes.Status503ServiceUnavailable);

    private static Health Ask(RunStore store, Database database, ILogger<Health> logger)
    {
        store.CountQueued();
        if (database.Fault() is { } fault)
        {
            logger.DatabaseFailed(fault);
            throw new RefusedException("The server cannot use its database. Its log says why.", StatusCodes.Status503ServiceUnavailable);
        }

        return new("healthy");
    }
}
