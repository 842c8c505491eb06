using System.Data.Common;
using Hangfire;
using Hangfire.InMemory;
using Microsoft.Data.Sqlite;

namespace Kiln.Server.Storage;

/// <summary>
/// A file that one server has to itself. Nothing can be at work when that server starts, so Hangfire's queue is held in memory and
/// filled from the unfinished runs, which resume at once rather than after a lease has run out.
/// </summary>
internal sealed class SqliteDatabase : Database
{
    private readonly FileStream claim;
    private readonly string connectionString;
    private readonly InMemoryStorage jobs = new();

    /// <summary>SQLite takes one writer at a time, and makes the others poll; a lock wakes them sooner.</summary>
    private readonly Lock writer = new();

    private SqliteDatabase(string folder, FileStream claim)
    {
        (Place, this.claim) = (folder, claim);
        connectionString = new SqliteConnectionStringBuilder { DataSource = FileIn(folder), ForeignKeys = true }.ToString();
    }

    public override string Place { get; }

    public override JobStorage Jobs => jobs;

    public override bool IsShared => false;

    public static SqliteDatabase InFolder(string? folder)
    {
        var own = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        folder = Path.GetFullPath(folder ?? Path.Combine(own, "kiln"));
        SqliteDatabase? database = null;
        try
        {
            database = new(folder, Claim(folder));
            database.Inspect();
            database.Write(session => Migrations.Apply(session, folder));
            database.Read(session => session.Execute("PRAGMA journal_mode = WAL"));

            // The queue and the workers went with the last process.
            database.Write(session => session.Execute("UPDATE kiln_attempts SET job = NULL, held_until = 0"));
            return database;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or SqliteException or StartException)
        {
            database?.Dispose();
            throw exception as StartException ?? (DatabaseFaults.IsDamage(exception) ? Damaged(folder) : new(
                $"Runs cannot be kept in {folder}: {DatabaseFaults.Cause(exception)}. Mend that, or name another folder with --data.",
                exception));
        }
    }

    public override T Write<T>(Func<Session, T> write)
    {
        lock (writer)
        {
            return base.Write(write);
        }
    }

    public override void Dispose()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
        jobs.Dispose();
        claim.Dispose();
    }

    protected override DbConnection Connect()
    {
        var connection = new SqliteConnection(connectionString);
        connection.Open();
        return connection;
    }

    private static string FileIn(string folder) => Path.Combine(folder, "kiln.db");

    private static StartException Damaged(string folder) =>
        new($"{FileIn(folder)} is damaged, or is no database. Restore its folder from a backup, or name another folder with --data.");

    /// <summary>The system lets go of the file when the process ends, however it ends.</summary>
    private static FileStream Claim(string folder)
    {
        _ = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder)
            : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        var path = Path.Combine(folder, "kiln.lock");
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException exception) when (IsHeld(exception))
        {
            throw new StartException($"Another kiln serve is using {folder}. Stop it, or name another folder with --data.", exception);
        }
    }

    /// <summary>A sharing violation on Windows; EWOULDBLOCK on Linux and on macOS.</summary>
    private static bool IsHeld(IOException exception) => exception.HResult is unchecked((int)0x80070020) or 11 or 35;

    /// <summary>SQLite itself opens a read-only file without a word, and writes to a damaged one until it meets the damage.</summary>
    private void Inspect()
    {
        File.OpenHandle(FileIn(Place), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
        if (Read(session => session.Rows(row => row.GetString(0), "PRAGMA quick_check(1)")) is not ["ok"])
        {
            throw Damaged(Place);
        }
    }
}
