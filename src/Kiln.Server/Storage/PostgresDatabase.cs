using System.Data.Common;
using System.Net.Sockets;
using System.Security.Cryptography;
using Hangfire;
using Hangfire.PostgreSql;
using Hangfire.PostgreSql.Factories;
using Npgsql;

namespace Kiln.Server.Storage;

/// <summary>A database that any number of servers and workers share, with Hangfire's queue in it.</summary>
internal sealed class PostgresDatabase : Database
{
    public const string QueueSchema = "kiln_queue";

    /// <summary>"kiln" in ASCII: the advisory lock under which one process at a time changes the tables.</summary>
    private const long SchemaLock = 0x6B696C6E;

    /// <summary>A living worker keeps renewing its hold on a job. A dead one's job goes to another after this long.</summary>
    private static readonly TimeSpan Lease = TimeSpan.FromSeconds(15);

    private readonly NpgsqlDataSource source;

    private PostgresDatabase(NpgsqlConnectionStringBuilder address)
    {
        Place = PostgresAddress.Place(address);
        source = NpgsqlDataSource.Create(address);
        var options = new PostgreSqlStorageOptions
        {
            SchemaName = QueueSchema,

            // Left to itself, Hangfire would carry on without a queue that it has failed to install.
            PrepareSchemaIfNecessary = false,
            UseSlidingInvisibilityTimeout = true,
            InvisibilityTimeout = Lease,

            // A worker can die in the instant in which it holds a job's lock, which by default then stands for ten minutes.
            DistributedLockTimeout = TimeSpan.FromSeconds(15),
            QueuePollInterval = TimeSpan.FromSeconds(0.5),
        };
        try
        {
            Install(address);
            Jobs = new PostgreSqlStorage(new NpgsqlConnectionFactory(address.ToString(), options), options);
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    public override string Place { get; }

    public override JobStorage Jobs { get; }

    public override bool IsShared => true;

    public static PostgresDatabase Connect(string text)
    {
        var address = PostgresAddress.Parse(text);
        try
        {
            return new(address);
        }
        catch (Exception exception) when (exception is NpgsqlException or SocketException or TimeoutException
            or IOException or UnauthorizedAccessException or CryptographicException // A certificate or a password file.
            or ArgumentException or NotSupportedException) // Settings that do not go together.
        {
            throw Refusal(PostgresAddress.Place(address), $"{DatabaseFaults.Cause(exception)}.", exception);
        }
    }

    public override string? Fault() => Read(PostgresRights.Fault);

    /// <summary>Hangfire serves a job whose lease has run out after all others, with no setting for that; free ones go by age.</summary>
    public override void FreeAbandonedJobs() => Write(session =>
        session.Execute($"UPDATE {QueueSchema}.jobqueue SET fetchedat = NULL WHERE fetchedat < NOW() - @p0", Lease));

    public override void Dispose() => source.Dispose();

    protected override DbConnection Connect() => source.OpenConnection();

    private static StartException Refusal(string place, string reason, Exception? cause = null) =>
        new($"Runs cannot be kept in {place}: {reason}", cause);

    /// <summary>A role that may use none of the schemas on its search path is told that there is no schema to create in.</summary>
    private static bool IsDenial(PostgresException exception) =>
        exception.SqlState is PostgresErrorCodes.InsufficientPrivilege or PostgresErrorCodes.InvalidSchemaName;

    /// <summary>Creates only what is missing, so that a role without the right to create can use what another has installed.</summary>
    private void Install(NpgsqlConnectionStringBuilder address)
    {
        // Unpooled, so that closing it lets go of the lock, and of the search path that Hangfire's scripts set.
        using var guard = new NpgsqlConnection(new NpgsqlConnectionStringBuilder(address.ToString()) { Pooling = false }.ToString());
        guard.Open();
        new Session(guard).Execute("SELECT pg_advisory_lock(@p0)", SchemaLock);
        if (!Read(PostgresRights.IsReadOnly))
        {
            InstallRunTables();
            InstallQueue(guard);
        }

        if (Fault() is { } fault)
        {
            throw Refusal(Place, fault);
        }
    }

    private void InstallRunTables()
    {
        var areInstalled = Read(session => session.Number("SELECT COUNT(to_regclass('kiln_schema'))")) > 0;
        try
        {
            Write(session => Migrations.Apply(session, Place, hasVersionTable: areInstalled));
        }
        catch (PostgresException exception) when (IsDenial(exception))
        {
            throw Denied("Kiln's tables", exception, Read(session => PostgresRights.RemedyForRunTables(session, areInstalled)));
        }
    }

    private void InstallQueue(NpgsqlConnection connection)
    {
        try
        {
            PostgreSqlObjectsInstaller.Install(connection, QueueSchema);
        }
        catch (PostgresException exception) when (IsDenial(exception))
        {
            throw Denied($"the queue's schema {QueueSchema}", exception, Read(PostgresRights.RemedyForQueue));
        }
    }

    private StartException Denied(string what, PostgresException denial, string remedy) => Refusal(
        Place, $"the role {Read(PostgresRights.Role)} may not set up or use {what} ({DatabaseFaults.Cause(denial)}). {remedy}", denial);
}
