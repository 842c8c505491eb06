using System.Data.Common;
using System.Net.Sockets;
using System.Web;
using Hangfire;
using Hangfire.PostgreSql;
using Hangfire.PostgreSql.Factories;
using Npgsql;

namespace Kiln.Server.Storage;

/// <summary>A database that any number of servers and workers share, with Hangfire's queue in it.</summary>
internal sealed class PostgresDatabase : Database
{
    /// <summary>"kiln" in ASCII: the advisory lock under which one process at a time changes the tables.</summary>
    private const long SchemaLock = 0x6B696C6E;

    private const string QueueSchema = "kiln_queue";

    /// <summary>A living worker keeps renewing its hold on a job. A dead one's job goes to another after this long.</summary>
    private static readonly TimeSpan Lease = TimeSpan.FromSeconds(15);

    private readonly NpgsqlDataSource source;

    private PostgresDatabase(NpgsqlConnectionStringBuilder address)
    {
        Place = PlaceOf(address);
        source = NpgsqlDataSource.Create(address);

        // Unpooled, so that closing it lets go of the lock.
        using var guard = new NpgsqlConnection(new NpgsqlConnectionStringBuilder(address.ToString()) { Pooling = false }.ToString());
        guard.Open();
        new Session(guard).Execute("SELECT pg_advisory_lock(@p0)", SchemaLock);
        Write(session => Migrations.Apply(session, Place));
        var options = new PostgreSqlStorageOptions
        {
            SchemaName = QueueSchema,
            UseSlidingInvisibilityTimeout = true,
            InvisibilityTimeout = Lease,

            // A worker can die in the instant in which it holds a job's lock, which by default then stands for ten minutes.
            DistributedLockTimeout = TimeSpan.FromSeconds(15),
            QueuePollInterval = TimeSpan.FromSeconds(0.5),
        };
        Jobs = new PostgreSqlStorage(new NpgsqlConnectionFactory(address.ToString(), options), options);
    }

    public override string Place { get; }

    public override JobStorage Jobs { get; }

    public override bool IsShared => true;

    public static PostgresDatabase Connect(string text)
    {
        var address = Parse(text);
        try
        {
            return new(address);
        }
        catch (Exception exception) when (exception is NpgsqlException or SocketException)
        {
            throw new StartException($"Runs cannot be kept in {PlaceOf(address)}: {DatabaseFaults.Cause(exception)}.", exception);
        }
    }

    /// <summary>Hangfire serves a job whose lease has run out after all others, with no setting for that; free ones go by age.</summary>
    public override void FreeAbandonedJobs() => Write(session =>
        session.Execute($"UPDATE {QueueSchema}.jobqueue SET fetchedat = NULL WHERE fetchedat < NOW() - @p0", Lease));

    public override void Dispose() => source.Dispose();

    protected override DbConnection Connect() => source.OpenConnection();

    private static string PlaceOf(NpgsqlConnectionStringBuilder address) =>
        $"the PostgreSQL database {address.Database ?? address.Username} on {address.Host}:{address.Port}";

    private static NpgsqlConnectionStringBuilder Parse(string text)
    {
        NpgsqlConnectionStringBuilder? address;
        try
        {
            address = Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "postgres" or "postgresql"
                ? From(url)
                : new(text);
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            // Its message could quote the password.
            address = null;
        }

        if (string.IsNullOrEmpty(address?.Host))
        {
            throw new StartException(
                "--database takes postgres://user:password@host/name, or \"Host=...;Database=...;Username=...;Password=...\".");
        }

        // Unless asked for, Npgsql would look for Kerberos, and complain on standard error where that is not installed.
        address.GssEncryptionMode = address.ShouldSerialize("GSS Encryption Mode") ? address.GssEncryptionMode : GssEncryptionMode.Disable;
        return address;
    }

    private static NpgsqlConnectionStringBuilder From(Uri url)
    {
        var user = url.UserInfo.Split(':', 2).Select(part => part is "" ? null : Uri.UnescapeDataString(part)).ToArray();
        var address = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : null,
            Username = user[0],
            Password = user.ElementAtOrDefault(1),
        };
        var settings = HttpUtility.ParseQueryString(url.Query);
        foreach (var key in settings.AllKeys.OfType<string>())
        {
            address[key] = key == "sslmode" ? settings[key]!.Replace("-", "", StringComparison.Ordinal) : settings[key];
        }

        return address;
    }
}
