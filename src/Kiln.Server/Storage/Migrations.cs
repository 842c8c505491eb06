namespace Kiln.Server.Storage;

/// <summary>
/// The steps that build the tables. A database's version is how many it has had. Add steps; never change one. Storing anything that an
/// older Kiln would misread takes a step too, if only an empty one, so that the older one refuses to start.
/// </summary>
internal static class Migrations
{
    private static readonly string[] Steps =
    [
        """
        CREATE TABLE kiln_runs (
            id TEXT PRIMARY KEY,
            created BIGINT NOT NULL,
            state TEXT NOT NULL,
            record TEXT NOT NULL);
        CREATE INDEX kiln_runs_by_age ON kiln_runs (created);
        CREATE INDEX kiln_runs_by_state ON kiln_runs (state);
        CREATE TABLE kiln_documents (
            run TEXT NOT NULL REFERENCES kiln_runs (id) ON DELETE CASCADE,
            name TEXT NOT NULL,
            body TEXT NOT NULL,
            PRIMARY KEY (run, name));
        CREATE TABLE kiln_attempts (
            run TEXT NOT NULL REFERENCES kiln_runs (id) ON DELETE CASCADE,
            seed INTEGER NOT NULL,
            enqueued INTEGER NOT NULL DEFAULT 0,
            begun INTEGER NOT NULL DEFAULT 0,
            spent_ms BIGINT NOT NULL DEFAULT 0,
            PRIMARY KEY (run, seed));
        """,

        // An attempt that was queued before this step is given a second job, which does no harm.
        """
        ALTER TABLE kiln_attempts DROP COLUMN enqueued;
        ALTER TABLE kiln_attempts ADD COLUMN job TEXT;
        ALTER TABLE kiln_attempts ADD COLUMN losses INTEGER NOT NULL DEFAULT 0;
        ALTER TABLE kiln_attempts ADD COLUMN holder TEXT NOT NULL DEFAULT '';
        ALTER TABLE kiln_attempts ADD COLUMN held_until BIGINT NOT NULL DEFAULT 0;
        """,
    ];

    /// <summary>Takes the missing steps, and returns how many they were.</summary>
    /// <param name="session">A transaction.</param>
    /// <param name="place">Where the database is, for messages.</param>
    /// <param name="hasVersionTable">Whether that is known. PostgreSQL wants the right to create a table even if it exists.</param>
    /// <exception cref="StartException">A newer Kiln has been here.</exception>
    public static int Apply(Session session, string place, bool hasVersionTable = false)
    {
        if (!hasVersionTable)
        {
            session.Execute("CREATE TABLE IF NOT EXISTS kiln_schema (version INTEGER PRIMARY KEY)");
        }

        var version = (int)session.Number("SELECT COALESCE(MAX(version), 0) FROM kiln_schema")!;
        if (version > Steps.Length)
        {
            throw new StartException(
                $"The runs in {place} were stored by a newer Kiln (schema {version}; this one knows up to {Steps.Length}). Update Kiln.");
        }

        for (var step = version; step < Steps.Length; step++)
        {
            session.Execute(Steps[step]);
            session.Execute("INSERT INTO kiln_schema (version) VALUES (@p0)", step + 1);
        }

        return Steps.Length - version;
    }
}
