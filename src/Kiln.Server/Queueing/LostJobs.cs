using Hangfire.States;
using Kiln.Server.Runs;
using Kiln.Server.Storage;

namespace Kiln.Server.Queueing;

/// <summary>An attempt whose job Hangfire will not deliver.</summary>
/// <param name="Attempt">The attempt, which has not ended.</param>
/// <param name="Job">Hangfire's id of the job.</param>
/// <param name="State">The job's state; null if Hangfire no longer knows the job.</param>
internal sealed record LostJob(Attempt Attempt, string Job, string? State);

/// <summary>Holds the unfinished attempts against what Hangfire says of their jobs.</summary>
internal sealed class LostJobs(Database database, AttemptStore attempts)
{
    /// <summary>Keeps a look cheap. The queue goes by age, so a lost attempt is among the oldest by the time its turn has come.</summary>
    private const int MostAttempts = 100;

    /// <summary>A longer queue is not searched for missing entries until it has shrunk.</summary>
    private const int MostEntries = 1000;

    /// <summary>The jobs that had no entry in the queue at the last look.</summary>
    private HashSet<string> unlisted = [];

    /// <summary>Looks at the oldest attempts that no worker holds. Not for several threads at once.</summary>
    public List<LostJob> Find()
    {
        var waiting = attempts.Waiting(MostAttempts);
        var entries = waiting is [] ? null : Entries();
        var unlistedBefore = unlisted;
        unlisted = [];
        var lost = new List<LostJob>();
        using var connection = database.Jobs.GetConnection();
        foreach (var (attempt, job) in waiting)
        {
            if (entries?.Contains(job) == false)
            {
                unlisted.Add(job);
            }

            // A job that a worker fetches while the queue is being listed can be missed once.
            var hasLeftQueue = unlisted.Contains(job) && unlistedBefore.Contains(job);
            var state = connection.GetStateData(job)?.Name;
            if (hasLeftQueue || (state != EnqueuedState.StateName && state != ProcessingState.StateName))
            {
                lost.Add(new(attempt, job, state));
            }
        }

        return lost;
    }

    /// <summary>The jobs in the queue, fetched or not; null if that is not known. A queue in memory does not list fetched jobs.</summary>
    private HashSet<string>? Entries()
    {
        var monitor = database.Jobs.GetMonitoringApi();
        if (!database.IsShared || monitor.EnqueuedCount(EnqueuedState.DefaultQueue) >= MostEntries)
        {
            return null;
        }

        var free = monitor.EnqueuedJobs(EnqueuedState.DefaultQueue, 0, MostEntries);
        var fetched = monitor.FetchedJobs(EnqueuedState.DefaultQueue, 0, MostEntries);
        return [.. free.Select(entry => entry.Key), .. fetched.Select(entry => entry.Key)];
    }
}
