using System.Data.Common;
using Npgsql;

namespace Kiln.Server.Storage;

/// <summary>Reads <c>--database</c>: a URL or an Npgsql connection string. No message quotes a value, as it may be secret.</summary>
internal static class PostgresAddress
{
    /// <exception cref="StartException">It is neither, or has a parameter that Kiln cannot honour.</exception>
    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        var address = PostgresUrl.Read(text.Trim()) is { } parameters ? PostgresParameters.Apply(parameters) : FromConnectionString(text);

        // A host with these signs is the rest of an address in another syntax, password included, and messages name the host.
        if (string.IsNullOrEmpty(address.Host)
            || address.Host.Contains('=', StringComparison.Ordinal)
            || address.Host.Contains("://", StringComparison.Ordinal))
        {
            throw NoAddress();
        }

        // Unless asked for, Npgsql would look for Kerberos, and complain on standard error where that is not installed.
        if (!address.ShouldSerialize("GSS Encryption Mode"))
        {
            address.GssEncryptionMode = GssEncryptionMode.Disable;
        }

        // Kiln writes, so of several hosts only one that takes writes will do. Npgsql takes no such setting for a single host.
        address.TargetSessionAttributes = HasSeveralHosts(address) ? "read-write" : null;
        return address;
    }

    /// <summary>The database and its hosts, for messages.</summary>
    public static string Place(NpgsqlConnectionStringBuilder address)
    {
        var hosts = HasSeveralHosts(address) ? address.Host : WithPort(address.Host!, address.Port);
        return $"the PostgreSQL database {address.Database ?? address.Username} on {hosts}";
    }

    public static string WithPort(string host, int port) =>
        host.Count(sign => sign == ':') > 1 && !host.StartsWith('[') ? $"[{host}]:{port}" : $"{host}:{port}";

    /// <summary>Sets one of Npgsql's own keywords.</summary>
    /// <param name="address">What is changed.</param>
    /// <param name="name">The keyword.</param>
    /// <param name="value">Its value.</param>
    /// <param name="previous">The keyword before it. What follows a password may be the rest of that password, and is not quoted.</param>
    public static void Set(NpgsqlConnectionStringBuilder address, string name, string value, string? previous)
    {
        if (!address.ContainsKey(name))
        {
            if (previous?.ToUpperInvariant() is "PASSWORD" or "PWD" or "PSW" or "SSLPASSWORD" or "SSL PASSWORD")
            {
                throw new StartException(
                    "--database: the parameter after the password is unknown. If it is part of the password, write & as %26 in a URL, "
                    + "or put the password in quotes in a connection string.");
            }

            var isName = name.All(sign => char.IsAsciiLetterOrDigit(sign) || sign is '_' or '-' or '.' or ' ');
            throw isName ? Refused(name, "is unknown. Correct it or leave it out") : NoAddress();
        }

        try
        {
            address[name] = value;
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException or OverflowException)
        {
            throw Refused(name, "has a value that it does not take");
        }
    }

    public static StartException Refused(string parameter, string reason) => new($"--database: the parameter \"{parameter}\" {reason}.");

    private static bool HasSeveralHosts(NpgsqlConnectionStringBuilder address) => address.Host!.Contains(',', StringComparison.Ordinal);

    private static StartException NoAddress() =>
        new("--database takes postgres://user:password@host/name, or \"Host=...;Database=...;Username=...;Password=...\".");

    private static NpgsqlConnectionStringBuilder FromConnectionString(string text)
    {
        var pairs = new DbConnectionStringBuilder();
        try
        {
            pairs.ConnectionString = text;
        }
        catch (ArgumentException)
        {
            throw NoAddress();
        }

        var address = new NpgsqlConnectionStringBuilder();
        string? previous = null;
        foreach (string name in pairs.Keys)
        {
            Set(address, name, (string)pairs[name], previous);
            previous = name;
        }

        return address;
    }
}
