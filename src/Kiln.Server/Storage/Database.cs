using System.Data.Common;
using Hangfire;

namespace Kiln.Server.Storage;

/// <summary>All that differs between SQLite and PostgreSQL. The statements are the same for both.</summary>
internal abstract class Database : IDisposable
{
    /// <summary>Where it is, for messages; never with a password.</summary>
    public abstract string Place { get; }

    /// <summary>Where Hangfire keeps the queue.</summary>
    public abstract JobStorage Jobs { get; }

    /// <summary>Whether other processes may be using it, and its queue outlives this one.</summary>
    public abstract bool IsShared { get; }

    /// <summary>Opens it and brings its tables up to date.</summary>
    /// <exception cref="StartException">It cannot be used.</exception>
    public static Database Open(ServerOptions options) =>
        options.Database is { } address ? PostgresDatabase.Connect(address) : SqliteDatabase.InFolder(options.DataFolder);

    public T Read<T>(Func<Session, T> read)
    {
        using var connection = Connect();
        return read(new(connection));
    }

    /// <summary>One transaction.</summary>
    public virtual T Write<T>(Func<Session, T> write)
    {
        using var connection = Connect();
        using var transaction = connection.BeginTransaction();
        var result = write(new(connection, transaction));
        transaction.Commit();
        return result;
    }

    /// <summary>Why runs cannot be stored or queued although the database answers, with the remedy; null if they can.</summary>
    public virtual string? Fault() => null;

    /// <summary>Gives the jobs of workers that died their old place in the queue. Only a shared database can have any.</summary>
    public virtual void FreeAbandonedJobs()
    {
    }

    public abstract void Dispose();

    /// <summary>An open connection.</summary>
    protected abstract DbConnection Connect();
}
