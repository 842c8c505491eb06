using System.Data.Common;
using System.Net.Sockets;
using Hangfire;
using Kiln.Server.Runs;
using Kiln.Server.Storage;

namespace Kiln.Server.Queueing;

/// <summary>Hands stored attempts to Hangfire, and those too whose process died before it had queued them or finished them.</summary>
internal sealed class RunQueue(Database database, AttemptStore attempts, ILogger<RunQueue> logger) : BackgroundService
{
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(5);

    private readonly BackgroundJobClient client = new(database.Jobs);

    /// <summary>The run is stored and so accepted; if the queue cannot take it now, the next round brings it there.</summary>
    public void Enqueue(IEnumerable<Attempt> waiting) => Try(() =>
    {
        foreach (var attempt in waiting)
        {
            client.Enqueue<AttemptJob>(job => job.Perform(attempt.Run, attempt.Seed, CancellationToken.None));
            attempts.MarkEnqueued(attempt);
        }
    });

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        if (!database.IsShared)
        {
            Enqueue(attempts.Unqueued(DateTimeOffset.MaxValue));
        }

        return base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Round);
        using var stop = stoppingToken.Register(timer.Dispose);
        do
        {
            Try(database.FreeAbandonedJobs);
            Try(() => Enqueue(attempts.Unqueued(DateTimeOffset.UtcNow - Round)));
        }
        while (await timer.WaitForNextTickAsync(CancellationToken.None));
    }

    /// <summary>Npgsql lets a failed look-up of the host's name through as it is, which must not end the rounds.</summary>
    private void Try(Action act)
    {
        try
        {
            act();
        }
        catch (Exception exception) when (exception is DbException or SocketException or BackgroundJobClientException)
        {
            logger.NotQueued(DatabaseFaults.Cause(exception.GetBaseException()));
        }
    }
}
