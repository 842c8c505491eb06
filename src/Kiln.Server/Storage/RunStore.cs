using Kiln.Server.Runs;

namespace Kiln.Server.Storage;

/// <summary>The runs and their documents. Safe for any number of threads and processes.</summary>
internal sealed class RunStore(Database database)
{
    /// <summary>Stores a run and, unless it has ended, an attempt for each of its seeds: all or nothing.</summary>
    public void Add(RunRecord run, Dictionary<string, string> documents) => database.Write(session =>
    {
        session.Execute(
            $"INSERT INTO kiln_runs ({RunRow.Columns}) VALUES (@p0, @p1, @p2, @p3)",
            run.Id, run.Created.UtcTicks, RunRow.NameOf(run.State), RunRow.RecordOf(run));
        Put(session, run.Id, documents);
        return Enumerable.Range(0, run.HasEnded ? 0 : run.Seeds)
            .Sum(seed => session.Execute("INSERT INTO kiln_attempts (run, seed) VALUES (@p0, @p1)", run.Id, seed));
    });

    public RunRecord? Find(string id) => database.Read(session => Find(session, id));

    /// <summary>A run and one of its <see cref="Documents"/>, as they stood at the same moment.</summary>
    public (RunRecord? Run, string? Text) Read(string id, string document) => database.Read(session => session.Rows(
        row => (RunRow.Read(row), row["body"] as string),
        $"SELECT {RunRow.Columns}, body FROM kiln_runs LEFT JOIN kiln_documents ON run = id AND name = @p1 WHERE id = @p0",
        id, document)).FirstOrDefault();

    public bool SetsAside(string id) => Read(id, Documents.SetsAside).Text is not null;

    /// <summary>The newest first, from the start or from those older than a given run.</summary>
    public List<RunRecord> List(int limit, RunRecord? before = null) => database.Read(session => session.Rows(
        RunRow.Read,
        $"SELECT {RunRow.Columns} FROM kiln_runs WHERE (created, id) < (@p0, @p1) ORDER BY created DESC, id DESC LIMIT @p2",
        before?.Created.UtcTicks ?? long.MaxValue, before?.Id ?? "", limit));

    public long CountQueued() => database.Read(session =>
        session.Number("SELECT COUNT(*) FROM kiln_runs WHERE state = @p0", RunRow.NameOf(RunState.Queued))) ?? 0;

    /// <summary>Whoever is solving it notices, and stops.</summary>
    public bool Delete(string id) => database.Write(session => session.Execute("DELETE FROM kiln_runs WHERE id = @p0", id)) > 0;

    /// <summary>Changes a run in a transaction that no other change to it can overlap. Null if there is no such run.</summary>
    public RunRecord? Change(string id, Func<Session, RunRecord, RunRecord> change) => database.Write(session =>
    {
        // Locks the row, in words that both databases know.
        if (session.Execute("UPDATE kiln_runs SET state = state WHERE id = @p0", id) == 0)
        {
            return null;
        }

        var before = Find(session, id)!;
        var after = change(session, before);
        if (after != before)
        {
            after = after with { Revision = before.Revision + 1 };
            session.Execute(
                "UPDATE kiln_runs SET state = @p1, record = @p2 WHERE id = @p0", id, RunRow.NameOf(after.State), RunRow.RecordOf(after));
        }

        return after;
    });

    public static void Put(Session session, string id, Dictionary<string, string> documents)
    {
        foreach (var (name, body) in documents)
        {
            session.Execute(
                "INSERT INTO kiln_documents (run, name, body) VALUES (@p0, @p1, @p2) "
                    + "ON CONFLICT (run, name) DO UPDATE SET body = excluded.body",
                id, name, body);
        }
    }

    private static RunRecord? Find(Session session, string id) =>
        session.Rows(RunRow.Read, $"SELECT {RunRow.Columns} FROM kiln_runs WHERE id = @p0", id).FirstOrDefault();
}
