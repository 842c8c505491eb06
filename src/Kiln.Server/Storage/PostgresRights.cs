namespace Kiln.Server.Storage;

/// <summary>Finds out whether a role can do all that Kiln and Hangfire will ask of it, before a run depends on that.</summary>
internal static class PostgresRights
{
    private const string Queue = PostgresDatabase.QueueSchema;

    private static readonly string[] RunTables = ["kiln_schema", "kiln_runs", "kiln_documents", "kiln_attempts"];

    private static readonly string[] QueueTables =
        ["schema", "job", "jobqueue", "jobparameter", "state", "server", "lock", "counter", "aggregatedcounter", "hash", "list", "set"];

    /// <summary>The session's role, as a statement must spell it.</summary>
    public static string Role(Session session) => Text(session, "SELECT quote_ident(current_user)");

    public static bool IsReadOnly(Session session) => Text(session, "SELECT current_setting('transaction_read_only')") is "on";

    /// <summary>What lets the role create or upgrade the tables of the runs.</summary>
    public static string RemedyForRunTables(Session session, bool areInstalled)
    {
        if (areInstalled)
        {
            return $"Start Kiln once as the owner of its tables, which upgrades them, and have that role run: {GrantOnRunTables(session)};";
        }

        var schema = Text(session, "SELECT quote_ident(COALESCE(current_schema(), 'public'))");
        return $"Have an administrator run: GRANT USAGE, CREATE ON SCHEMA {schema} TO {Role(session)};";
    }

    /// <summary>What lets the role create or upgrade the queue.</summary>
    public static string RemedyForQueue(Session session)
    {
        var role = Role(session);
        if (!Holds(session, "EXISTS (SELECT FROM pg_namespace WHERE nspname = @p0)", Queue))
        {
            return $"Have an administrator run: CREATE SCHEMA {Queue} AUTHORIZATION {role};";
        }

        var hasTables = Holds(session, "EXISTS (SELECT FROM pg_tables WHERE schemaname = @p0)", Queue);
        return hasTables
            ? $"Start Kiln once as the owner of the queue's tables, and have that role run: {GrantsOnQueue(role)};"
            : $"Have an administrator run: GRANT USAGE, CREATE ON SCHEMA {Queue} TO {role};";
    }

    /// <summary>Why the installed tables cannot be used, and the remedy; null if they can.</summary>
    public static string? Fault(Session session)
    {
        if (IsReadOnly(session))
        {
            return "it is read-only. Name the primary server, and a role whose transactions may write.";
        }

        var role = Role(session);
        if (Holds(session, "EXISTS (SELECT FROM pg_namespace WHERE nspname = @p0 AND NOT has_schema_privilege(oid, 'USAGE'))", Queue))
        {
            return $"the role {role} may not use the schema {Queue}. Have its owner run: {GrantsOnQueue(role)};";
        }

        string[] queueTables = [.. QueueTables.Select(table => $"{Queue}.{table}")];
        if (FirstMissing(session, RunTables) is { } lostTable)
        {
            return $"the table {lostTable} is missing. Restore the database from a backup.";
        }

        if (FirstMissing(session, queueTables) is { } lostQueueTable)
        {
            return $"the table {lostQueueTable} is missing. Drop the schema {Queue} and start Kiln again, which rebuilds the queue.";
        }

        if (FirstLackingRight(session, RunTables) is { } right)
        {
            return $"the role {role} lacks {right}. Have its owner run: {GrantOnRunTables(session)};";
        }

        return (FirstLackingRight(session, queueTables) ?? FirstUnusableSequence(session)) is { } queueRight
            ? $"the role {role} lacks {queueRight}. Have its owner run: {GrantsOnQueue(role)};"
            : null;
    }

    private static string? FirstMissing(Session session, string[] tables) =>
        FirstText(session, "SELECT name FROM unnest(@p0) AS name WHERE to_regclass(name) IS NULL", [tables]);

    /// <summary>The two tables that hold a version, whose names end in "schema", are only read once they are up to date.</summary>
    private static string? FirstLackingRight(Session session, string[] tables) => FirstText(
        session,
        """
        SELECT privilege || ' on the table ' || name
        FROM unnest(@p0) AS name, unnest(ARRAY['SELECT', 'INSERT', 'UPDATE', 'DELETE']) AS privilege
        WHERE (privilege = 'SELECT' OR name NOT LIKE '%schema') AND NOT has_table_privilege(name, privilege)
        """,
        [tables]);

    private static string? FirstUnusableSequence(Session session) => FirstText(
        session,
        """
        SELECT 'USAGE on the sequence ' || seqrelid::regclass FROM pg_sequence JOIN pg_class ON pg_class.oid = seqrelid
        WHERE relnamespace = to_regnamespace(@p0) AND NOT has_sequence_privilege(seqrelid, 'USAGE, UPDATE')
        """,
        [Queue]);

    private static string GrantOnRunTables(Session session) =>
        $"GRANT SELECT, INSERT, UPDATE, DELETE ON {string.Join(", ", RunTables)} TO {Role(session)}";

    private static string GrantsOnQueue(string role) =>
        $"GRANT USAGE ON SCHEMA {Queue} TO {role}; GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA {Queue} TO {role}; "
        + $"GRANT USAGE ON ALL SEQUENCES IN SCHEMA {Queue} TO {role}";

    private static bool Holds(Session session, string condition, string value) =>
        session.Rows(row => row.GetBoolean(0), $"SELECT {condition}", value)[0];

    private static string Text(Session session, string sql) => FirstText(session, sql, [])!;

    private static string? FirstText(Session session, string sql, object[] values) =>
        session.Rows(row => row.GetString(0), sql, values).FirstOrDefault();
}
