using Hangfire;
using Kiln.Server.Runs;
using Kiln.Server.Storage;

namespace Kiln.Server.Queueing;

/// <summary>
/// Sees to it that every stored attempt has a job in Hangfire's queue. The stored attempts are the truth: one whose process died before
/// queueing it, or whose job has failed or vanished, gets a new job.
/// </summary>
internal sealed class RunQueue(Database database, AttemptStore attempts, ILogger<RunQueue> logger) : BackgroundService
{
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(5);

    private readonly BackgroundJobClient client = new(database.Jobs);
    private readonly LostJobs lostJobs = new(database, attempts);

    /// <summary>The run is stored and so accepted; if the queue cannot take it now, the next round brings it there.</summary>
    public void Enqueue(IEnumerable<Attempt> waiting) => Try(() =>
    {
        foreach (var attempt in waiting)
        {
            var id = client.Enqueue<AttemptJob>(job => job.Perform(attempt.Run, attempt.Seed, CancellationToken.None));
            attempts.MarkEnqueued(attempt, id);
        }
    });

    /// <summary>One round of repairs.</summary>
    public void Mend()
    {
        Try(database.FreeAbandonedJobs);
        Try(() => Enqueue(attempts.Unqueued(DateTimeOffset.UtcNow - Round)));
        Try(() => lostJobs.Find().ForEach(lost => Try(() => Replace(lost))));
    }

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
            Mend();
        }
        while (await timer.WaitForNextTickAsync(CancellationToken.None));
    }

    private void Replace(LostJob lost)
    {
        var attempt = lost.Attempt;
        if (attempts.LoseJob(attempt, lost.Job) is not { } losses)
        {
            return;
        }

        if (losses < AttemptStore.MostLosses)
        {
            logger.Requeued(attempt.Run, attempt.Seed, lost.Job, lost.State ?? "none");
            Enqueue([attempt]);
        }
        else
        {
            logger.Failed(attempt.Run, attempt.Seed, AttemptStore.GivenUp);
        }

        // Hangfire keeps a failed job for ever, and a deleted one for a day.
        if (lost.State is not null)
        {
            client.Delete(lost.Job);
        }
    }

    /// <summary>Npgsql and Hangfire throw many kinds of exception when a database fails, and none of them may end the rounds.</summary>
    private void Try(Action act)
    {
        try
        {
            act();
        }
        catch (Exception exception)
        {
            logger.NotQueued(DatabaseFaults.Cause(exception.GetBaseException()));
        }
    }
}
