using System.Data.Common;
using Hangfire;
using Kiln.Server.Runs;
using Kiln.Server.Storage;

namespace Kiln.Server.Queueing;

/// <summary>Hands stored attempts to Hangfire, and those too whose process died between storing them and doing so.</summary>
internal sealed class RunQueue(Database database, AttemptStore attempts, ILogger<RunQueue> logger) : BackgroundService
{
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(5);

    private readonly BackgroundJobClient client = new(database.Jobs);

    /// <summary>The run is stored and so accepted; if the queue cannot take it now, the next round brings it there.</summary>
    public void Enqueue(IEnumerable<Attempt> waiting) => Try(() => waiting);

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        if (!database.IsShared)
        {
            Enqueue(attempts.Waiting(DateTimeOffset.MaxValue, all: true));
        }

        return base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Round);
        using var stop = stoppingToken.Register(timer.Dispose);
        do
        {
            Try(() => attempts.Waiting(DateTimeOffset.UtcNow - Round, all: false));
        }
        while (await timer.WaitForNextTickAsync(CancellationToken.None));
    }

    private void Try(Func<IEnumerable<Attempt>> waiting)
    {
        try
        {
            foreach (var attempt in waiting())
            {
                client.Enqueue<AttemptJob>(job => job.Perform(attempt.Run, attempt.Seed, CancellationToken.None));
                attempts.MarkEnqueued(attempt);
            }
        }
        catch (Exception exception) when (exception is DbException or BackgroundJobClientException)
        {
            logger.NotQueued(exception);
        }
    }
}
