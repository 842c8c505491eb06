using System.Data.Common;
using System.Net.Sockets;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Kiln.Server.Storage;

/// <summary>Tells what is wrong with a database in words that whoever runs the server can act on.</summary>
internal static class DatabaseFaults
{
    private const int DiskFault = 10, Corrupt = 11, Full = 13, NotADatabase = 26;

    /// <summary>Npgsql lets a failed look-up of the host's name through as it is.</summary>
    public static bool IsOutage(Exception exception) => exception is DbException or SocketException;

    public static bool IsFull(Exception exception) =>
        exception is SqliteException { SqliteErrorCode: Full } or PostgresException { SqlState: PostgresErrorCodes.DiskFull };

    public static bool IsDamage(Exception exception) => exception is SqliteException { SqliteErrorCode: Corrupt or NotADatabase };

    /// <summary>A clause without a full stop.</summary>
    public static string Cause(Exception exception) => exception switch
    {
        _ when IsFull(exception) => "the disk is full",
        _ when IsDamage(exception) => "the database file is damaged",
        SqliteException { SqliteErrorCode: DiskFault } => "the disk is full or failing",
        PostgresException refusal => refusal.MessageText.TrimEnd('.'),
        NpgsqlException { InnerException: not null } =>
            $"{exception.Message.TrimEnd('.')} ({Cause(exception.GetBaseException()).ReplaceLineEndings(" ")})",
        _ => exception.Message.TrimEnd('.'),
    };
}
