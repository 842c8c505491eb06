using Npgsql;

namespace Kiln.Server.Storage;

/// <summary>
/// Takes apart <c>postgres://user:password@host:port,host:port/name?parameter=value</c> as libpq does. <see cref="Uri"/> cannot: it takes
/// neither several hosts, nor a socket's folder as the host, nor a missing host.
/// </summary>
internal static class PostgresUrl
{
    private static readonly string[] Schemes = ["postgres://", "postgresql://"];

    /// <summary>Every part under libpq's name for it, decoded and in the order written. Null if the text is no such URL.</summary>
    /// <exception cref="StartException">The URL is malformed.</exception>
    public static List<(string Name, string Value)>? Read(string text)
    {
        if (Schemes.FirstOrDefault(scheme => text.StartsWith(scheme, StringComparison.OrdinalIgnoreCase)) is not { } scheme)
        {
            return null;
        }

        var (location, query) = Cut(text[scheme.Length..], '?');
        var (authority, database) = Cut(location, '/');

        // A password with a bare / or ? spills into the parts that messages name. The @ that ends it gives it away.
        if (database.Contains('@', StringComparison.Ordinal))
        {
            throw NotEncoded();
        }

        var at = authority.LastIndexOf('@');
        var (user, password) = Cut(authority[..Math.Max(at, 0)], ':');
        var servers = authority[(at + 1)..].Split(',').Select(HostAndPort).ToArray();
        (string Name, string Value)[] parts =
        [
            ("user", user),
            ("password", password),
            ("host", string.Join(',', servers.Select(server => server.Host))),
            ("port", string.Join(',', servers.Select(server => server.Port))),
            ("dbname", database),
        ];
        return
        [
            .. parts.Select(part => (part.Name, Uri.UnescapeDataString(part.Value))),
            .. query.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(Parameter),
        ];
    }

    private static (string Host, string Port) HostAndPort(string server)
    {
        if (!server.StartsWith('['))
        {
            return Cut(server, ':');
        }

        var (host, rest) = Cut(server[1..], ']');
        if (!server.Contains(']', StringComparison.Ordinal) || host is "" || rest is not ("" or [':', ..]))
        {
            throw new StartException("--database: write an IPv6 host in brackets, as in postgres://[::1]:5432/name.");
        }

        return (host, rest.TrimStart(':'));
    }

    private static (string Name, string Value) Parameter(string pair)
    {
        var (name, value) = Cut(pair, '=');
        var isLibpqs = PostgresParameters.Knows(name);
        if (!isLibpqs && pair.Contains('@', StringComparison.Ordinal) && !new NpgsqlConnectionStringBuilder().ContainsKey(name))
        {
            throw NotEncoded();
        }

        if (isLibpqs && !pair.Contains('=', StringComparison.Ordinal))
        {
            throw PostgresAddress.Refused(name, "has no value");
        }

        // To libpq a plus sign is itself. Where spaces are usual, it is the space that form encoding writes so.
        if (!isLibpqs || name is "options")
        {
            name = name.Replace('+', ' ');
            value = value.Replace('+', ' ');
        }

        return (Uri.UnescapeDataString(name), Uri.UnescapeDataString(value));
    }

    private static (string Before, string After) Cut(string text, char separator) =>
        text.Split(separator, 2) is [var before, var after] ? (before, after) : (text, "");

    private static StartException NotEncoded() =>
        new("--database: the URL has an @ after its host. In a password or a name, write @ as %40, / as %2F and ? as %3F.");
}
