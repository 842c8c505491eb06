using Kiln.Server.Runs;

namespace Kiln.Server.Storage;

/// <summary>
/// A run's way from queued to ended. An attempt is stored until it ends, and a run ends with its last attempt. The queue may deliver
/// an attempt twice, so each step here does no harm when it is repeated.
/// </summary>
internal sealed class AttemptStore(Database database, RunStore runs)
{
    private const string One = "run = @p0 AND seed = @p1";

    /// <summary>Attempts that were stored before a moment and never reached the queue. Oldest first.</summary>
    public List<Attempt> Unqueued(DateTimeOffset before) => database.Read(session => session.Rows(
        row => new Attempt(row.GetString(0), row.GetInt32(1)),
        "SELECT run, seed FROM kiln_attempts JOIN kiln_runs ON id = run WHERE enqueued = 0 AND created <= @p0 ORDER BY created, seed",
        before.UtcTicks));

    public void MarkEnqueued(Attempt attempt) =>
        database.Write(session => session.Execute($"UPDATE kiln_attempts SET enqueued = 1 WHERE {One}", attempt.Run, attempt.Seed));

    /// <summary>Returns the run and the time that the attempt has had already; null if it has ended, or the run was deleted.</summary>
    public (RunRecord Run, TimeSpan Spent)? Begin(Attempt attempt)
    {
        long? spent = null;
        var begun = runs.Change(attempt.Run, (session, run) =>
        {
            spent = session.Number($"UPDATE kiln_attempts SET begun = 1 WHERE {One} RETURNING spent_ms", attempt.Run, attempt.Seed);
            return spent is null || run.HasEnded
                ? run
                : run with { State = RunState.Running, Started = run.Started ?? DateTimeOffset.UtcNow };
        });
        return spent is { } milliseconds ? (begun!, TimeSpan.FromMilliseconds(milliseconds)) : null;
    }

    /// <summary>Saves the time used, and what was found if it is better than what is stored.</summary>
    public RunRecord? Save(Attempt attempt, TimeSpan spent, Yield? found) => runs.Change(attempt.Run, (session, run) =>
    {
        var milliseconds = (long)spent.TotalMilliseconds;
        var isOpen = session.Execute($"UPDATE kiln_attempts SET spent_ms = @p2 WHERE {One}", attempt.Run, attempt.Seed, milliseconds) > 0;
        return isOpen ? Merge(session, run, found) : run;
    });

    public RunRecord? End(Attempt attempt, Yield? found, string? error) => runs.Change(attempt.Run, (session, run) =>
        session.Execute($"DELETE FROM kiln_attempts WHERE {One}", attempt.Run, attempt.Seed) > 0
            ? Conclude(session, Merge(session, run, found) with { Error = run.Error ?? error })
            : run);

    /// <summary>Attempts that are at work see the request, save their best and end.</summary>
    public RunRecord? Cancel(string id) =>
        runs.Change(id, (session, run) => run.HasEnded ? run : Conclude(session, run with { IsCancelled = true }));

    /// <summary>Ends a cancelled run without its attempts. Whatever they report later is dropped.</summary>
    public RunRecord? Abandon(string id) => runs.Change(id, (session, run) =>
        session.Execute("DELETE FROM kiln_attempts WHERE run = @p0", id) > 0 ? Conclude(session, run) : run);

    private static RunRecord Merge(Session session, RunRecord run, Yield? found)
    {
        if (found is null)
        {
            return run;
        }

        if (found.Outcome?.Replaces(run.Outcome) ?? true)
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
