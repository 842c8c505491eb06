using Kiln.Server.Runs;

namespace Kiln.Server.Storage;

/// <summary>
/// A run's way from queued to ended. An attempt is stored until it ends, and a run ends with its last attempt. The queue may deliver
/// an attempt twice, so each step here does no harm when it is repeated, and only the delivery that holds an attempt may work on it.
/// </summary>
internal sealed class AttemptStore(Database database, RunStore runs)
{
    /// <summary>An attempt that has lost this many jobs is taken to be the cause, and is given up.</summary>
    public const int MostLosses = 5;

    public static readonly string GivenUp =
        $"The run was given up, because its job in the queue failed or was lost {MostLosses} times. The workers' logs say why.";

    /// <summary>How long a holder keeps an attempt after it last saved. Shorter than the queue's lease on a dead worker's job.</summary>
    public static readonly TimeSpan Hold = TimeSpan.FromSeconds(10);

    private const string One = "run = @p0 AND seed = @p1", Held = $"{One} AND holder = @p2";

    private static long Now => DateTimeOffset.UtcNow.UtcTicks;

    /// <summary>Attempts that were stored before a moment and have no job in the queue. Oldest first.</summary>
    public List<Attempt> Unqueued(DateTimeOffset before) => database.Read(session => session.Rows(
        row => new Attempt(row.GetString(0), row.GetInt32(1)),
        "SELECT run, seed FROM kiln_attempts JOIN kiln_runs ON id = run WHERE job IS NULL AND created <= @p0 ORDER BY created, seed",
        before.UtcTicks));

    /// <summary>Attempts that were given a job, and that no worker holds. Oldest first.</summary>
    public List<(Attempt Attempt, string Job)> Waiting(int limit) => database.Read(session => session.Rows(
        row => (new Attempt(row.GetString(0), row.GetInt32(1)), row.GetString(2)),
        "SELECT run, seed, job FROM kiln_attempts JOIN kiln_runs ON id = run WHERE job IS NOT NULL AND held_until < @p0 "
            + "ORDER BY created, seed LIMIT @p1",
        Now, limit));

    public void MarkEnqueued(Attempt attempt, string job) =>
        database.Write(session => session.Execute($"UPDATE kiln_attempts SET job = @p2 WHERE {One}", attempt.Run, attempt.Seed, job));

    /// <summary>
    /// Notes that a job will not be delivered, and returns how many jobs the attempt has lost. At <see cref="MostLosses"/> it ends with
    /// an error. Null if it has meanwhile ended, been taken up or been given another job.
    /// </summary>
    public long? LoseJob(Attempt attempt, string job)
    {
        long? losses = null;
        runs.Change(attempt.Run, (session, run) =>
        {
            losses = session.Number(
                $"UPDATE kiln_attempts SET job = NULL, losses = losses + 1 WHERE {One} AND job = @p2 AND held_until < @p3 RETURNING losses",
                attempt.Run, attempt.Seed, job, Now);
            if (losses is null or < MostLosses)
            {
                return run;
            }

            session.Execute($"DELETE FROM kiln_attempts WHERE {One}", attempt.Run, attempt.Seed);
            return Conclude(session, run with { Error = run.Error ?? GivenUp });
        });
        return losses;
    }

    public bool HasEnded(Attempt attempt) =>
        database.Read(session => session.Number($"SELECT COUNT(*) FROM kiln_attempts WHERE {One}", attempt.Run, attempt.Seed)) == 0;

    /// <summary>
    /// Takes hold of an attempt. Returns the run and the time that the attempt has had already; null if it has ended, or another holds it.
    /// </summary>
    public (RunRecord Run, TimeSpan Spent)? Begin(Attempt attempt)
    {
        long? spent = null;
        var begun = runs.Change(attempt.Run, (session, run) =>
        {
            spent = session.Number(
                "UPDATE kiln_attempts SET begun = 1, holder = @p2, held_until = @p4 "
                    + $"WHERE {One} AND (holder = @p2 OR held_until < @p3) RETURNING spent_ms",
                attempt.Run, attempt.Seed, attempt.Holder, Now, Now + Hold.Ticks);
            return spent is null || run.HasEnded
                ? run
                : run with { State = RunState.Running, Started = run.Started ?? DateTimeOffset.UtcNow };
        });
        return spent is { } milliseconds ? (begun!, TimeSpan.FromMilliseconds(milliseconds)) : null;
    }

    /// <summary>
    /// Renews the hold, and saves the time used and what was found, if that is better than what is stored. Null if the attempt has ended,
    /// or another holds it.
    /// </summary>
    public RunRecord? Save(Attempt attempt, TimeSpan spent, RunResult? found)
    {
        var isHeld = false;
        var saved = runs.Change(attempt.Run, (session, run) =>
        {
            isHeld = session.Execute(
                $"UPDATE kiln_attempts SET spent_ms = @p3, held_until = @p4 WHERE {Held}",
                attempt.Run, attempt.Seed, attempt.Holder, (long)spent.TotalMilliseconds, Now + Hold.Ticks) > 0;
            return isHeld ? Merge(session, run, found, isFinal: false) : run;
        });
        return isHeld ? saved : null;
    }

    /// <summary>Lets another take up an unfinished attempt at once.</summary>
    public void Release(Attempt attempt) => database.Write(session =>
        session.Execute($"UPDATE kiln_attempts SET held_until = 0 WHERE {Held}", attempt.Run, attempt.Seed, attempt.Holder));

    public RunRecord? End(Attempt attempt, RunResult? found, string? error) => runs.Change(attempt.Run, (session, run) =>
        session.Execute($"DELETE FROM kiln_attempts WHERE {Held}", attempt.Run, attempt.Seed, attempt.Holder) > 0
            ? Conclude(session, Merge(session, run, found, isFinal: true) with { Error = run.Error ?? error })
            : run);

    /// <summary>Attempts that are at work see the request, save their best and end.</summary>
    public RunRecord? Cancel(string id) =>
        runs.Change(id, (session, run) => run.HasEnded ? run : Conclude(session, run with { IsCancelled = true }));

    /// <summary>Ends a cancelled run without its attempts. Whatever they report later is dropped.</summary>
    public RunRecord? Abandon(string id) => runs.Change(id, (session, run) =>
        session.Execute("DELETE FROM kiln_attempts WHERE run = @p0", id) > 0 ? Conclude(session, run) : run);

    /// <summary>An attempt's final plan wins a tie, since only it has been through the last passes, which change no level.</summary>
    private static RunRecord Merge(Session session, RunRecord run, RunResult? found, bool isFinal)
    {
        if (found is null)
        {
            return run;
        }

        if (found.Outcome is not { } outcome || outcome.Replaces(run.Outcome) || (isFinal && outcome.Ties(run.Outcome)))
        {
            RunStore.Put(session, run.Id, found.Documents);
        }

        return run with { Outcome = found.Outcome?.Merge(run.Outcome) };
    }

    private static RunRecord Conclude(Session session, RunRecord run)
    {
        if (run.NeedsNoMoreWork)
        {
            session.Execute("DELETE FROM kiln_attempts WHERE run = @p0 AND begun = 0", run.Id);
        }

        return session.Number("SELECT COUNT(*) FROM kiln_attempts WHERE run = @p0", run.Id) > 0 ? run : run with
        {
            State = run.Error is not null ? RunState.Failed : run.IsCancelled ? RunState.Cancelled : RunState.Done,
            Finished = DateTimeOffset.UtcNow,
        };
    }
}
