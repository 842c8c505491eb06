using System.Globalization;
using System.Net;
using Npgsql;

namespace Kiln.Server.Storage;

/// <summary>Turns libpq's connection parameters into Npgsql's settings. Npgsql's own keywords are passed on.</summary>
internal sealed class PostgresParameters
{
    /// <summary>The longest wait for a connection that Npgsql takes, in seconds.</summary>
    private const int LongestTimeout = 1024;

    /// <summary>The systems' usual idle time before a keepalive, in seconds. Npgsql takes no interval without an idle time.</summary>
    private const int UsualIdleTime = 7200;

    private const string DebianSocketFolder = "/var/run/postgresql";

    /// <summary>Those that are only named differently, each with Npgsql's keyword.</summary>
    private static readonly Dictionary<string, string> Renamed = new()
    {
        ["user"] = "Username",
        ["password"] = "Password",
        ["dbname"] = "Database",
        ["passfile"] = "Passfile",
        ["options"] = "Options",
        ["application_name"] = "Application Name",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslpassword"] = "SSL Password",
        ["krbsrvname"] = "Kerberos Service Name",
    };

    /// <summary>Those that take one of a few words, which differ from Npgsql's only by hyphens and case.</summary>
    private static readonly Dictionary<string, string[]> Choices = new()
    {
        ["sslmode"] = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"],
        ["sslnegotiation"] = ["postgres", "direct"],
        ["gssencmode"] = ["disable", "prefer", "require"],
        ["channel_binding"] = ["disable", "prefer", "require"],
        ["load_balance_hosts"] = ["disable", "random"],
        ["keepalives"] = ["0", "1"],
        ["ssl"] = ["true"],

        // Of these, libpq has more values than suit Kiln, which writes to its database, in UTF-8, with the system's TLS.
        ["target_session_attrs"] = ["any", "read-write", "primary"],
        ["client_encoding"] = ["UTF8", "auto"],
        ["sslsni"] = ["1"],
        ["sslcompression"] = ["0"],
        ["sslcertmode"] = ["allow"],
    };

    /// <summary>Npgsql has no setting for the last two, which libpq too leaves without effect on systems that lack them.</summary>
    private static readonly string[] Numbers =
        ["connect_timeout", "keepalives_idle", "keepalives_interval", "keepalives_count", "tcp_user_timeout"];

    private static readonly string[] Texts = ["host", "hostaddr", "port", "sslrootcert", "fallback_application_name", "require_auth"];

    private static readonly string[] Unsupported =
    [
        "service", "replication", "requirepeer", "requiressl", "sslcrl", "sslcrldir", "sslkeylogfile", "gsslib", "gssdelegation",
        "ssl_min_protocol_version", "ssl_max_protocol_version", "min_protocol_version", "max_protocol_version",
    ];

    private readonly NpgsqlConnectionStringBuilder address = new();

    /// <summary>The checked values of the parameters that are not merely renamed. Some of them depend on each other.</summary>
    private readonly Dictionary<string, string> given = [];

    public static bool Knows(string name) =>
        Renamed.ContainsKey(name) || Choices.ContainsKey(name) || Numbers.Contains(name) || Texts.Contains(name);

    /// <summary>Of a parameter that is given twice the last counts, and an empty one is as if left out.</summary>
    /// <exception cref="StartException">One of them cannot be honoured.</exception>
    public static NpgsqlConnectionStringBuilder Apply(IEnumerable<(string Name, string Value)> parameters)
    {
        var reader = new PostgresParameters();
        string? previous = null;
        foreach (var (name, value) in parameters)
        {
            reader.Take(name, value, previous);
            previous = name;
        }

        reader.SetHosts();
        reader.SetSecurity();
        reader.SetTimes();
        reader.address.ApplicationName ??= reader.Given("fallback_application_name");
        return reader.address;
    }

    private static string Plain(string word) => word.Replace("-", "", StringComparison.Ordinal).ToUpperInvariant();

    private static int? WholeNumber(string? text) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static int Port(string text) => text is "" ? NpgsqlConnection.DefaultPort : WholeNumber(text) switch
    {
        > 0 and <= IPEndPoint.MaxPort and var port => port,
        _ => throw PostgresAddress.Refused("port", $"takes a number from 1 to {IPEndPoint.MaxPort}"),
    };

    private static string LocalHost() =>
        OperatingSystem.IsWindows() ? "localhost" : Directory.Exists(DebianSocketFolder) ? DebianSocketFolder : "/tmp";

    private void Take(string name, string value, string? previous)
    {
        if (Unsupported.Contains(name))
        {
            throw PostgresAddress.Refused(name, "is not supported. Leave it out");
        }

        if (!Knows(name))
        {
            PostgresAddress.Set(address, name, value, previous);
        }
        else if (value is "")
        {
            return;
        }
        else if (Renamed.TryGetValue(name, out var keyword))
        {
            address[keyword] = value;
        }
        else if (Choices.TryGetValue(name, out var words))
        {
            given[name] = words.FirstOrDefault(word => Plain(word) == Plain(value))
                ?? throw PostgresAddress.Refused(name, $"must be {string.Join(" or ", words)}");
        }
        else if (Numbers.Contains(name) && WholeNumber(value) is null)
        {
            throw PostgresAddress.Refused(name, "takes a whole number");
        }
        else
        {
            given[name] = value;
        }
    }

    private string? Given(string name) => given.GetValueOrDefault(name);

    private T Choice<T>(string name)
        where T : struct, Enum => Enum.Parse<T>(Plain(given[name]), ignoreCase: true);

    private void SetHosts()
    {
        if (Given("hostaddr") is not null && Given("host") is not null && Given("sslmode") is "verify-full")
        {
            throw PostgresAddress.Refused("hostaddr", "is not supported together with a host and sslmode=verify-full. Leave it out");
        }

        // Npgsql's own keywords may have set the host and the port already.
        var hostList = Given("hostaddr") ?? address.Host ?? Given("host");
        var portList = address.ShouldSerialize("Port") ? address.Port.ToString(CultureInfo.InvariantCulture) : Given("port");
        if (hostList is null)
        {
            hostList = Environment.GetEnvironmentVariable("PGHOST") ?? "";
            portList ??= Environment.GetEnvironmentVariable("PGPORT");
        }

        var hosts = hostList.Split(',').Select(host => host is "" ? LocalHost() : host).ToArray();
        var ports = (portList ?? "").Split(',').Select(Port).ToArray();
        if (ports.Length != 1 && ports.Length != hosts.Length)
        {
            throw PostgresAddress.Refused("port", "takes one port for all hosts, or one for each");
        }

        address.Port = ports[0];
        address.Host = hosts is [var only]
            ? only
            : string.Join(',', hosts.Select((host, index) => PostgresAddress.WithPort(host, ports[index % ports.Length])));
        if (Given("load_balance_hosts") is "random")
        {
            address.LoadBalanceHosts = true;
        }
    }

    private void SetSecurity()
    {
        if (Given("sslmode") is not null)
        {
            address.SslMode = Choice<SslMode>("sslmode");
        }
        else if (Given("ssl") is not null)
        {
            address.SslMode = SslMode.Require;
        }

        if (Given("sslrootcert") is "system")
        {
            if (Given("sslmode") is not (null or "verify-full"))
            {
                throw PostgresAddress.Refused("sslmode", "must be verify-full with sslrootcert=system");
            }

            address.SslMode = SslMode.VerifyFull;
        }
        else if (Given("sslrootcert") is { } authority)
        {
            address.RootCertificate = authority;

            // Given a root certificate, libpq checks the server's against it under "require" too.
            if (address.SslMode == SslMode.Require)
            {
                address.SslMode = SslMode.VerifyCA;
            }
        }

        if (Given("sslnegotiation") is not null)
        {
            address.SslNegotiation = Choice<SslNegotiation>("sslnegotiation");
        }

        if (Given("gssencmode") is not null)
        {
            address.GssEncryptionMode = Choice<GssEncryptionMode>("gssencmode");
        }

        if (Given("channel_binding") is not null)
        {
            address.ChannelBinding = Choice<ChannelBinding>("channel_binding");
        }

        if (Given("require_auth") is { } methods)
        {
            try
            {
                address.RequireAuth = methods.Replace("scram-sha-256", "ScramSHA256", StringComparison.Ordinal);
            }
            catch (ArgumentException)
            {
                throw PostgresAddress.Refused("require_auth", "has a value that it does not take");
            }
        }
    }

    private void SetTimes()
    {
        if (WholeNumber(Given("connect_timeout")) is { } timeout)
        {
            address.Timeout = Math.Clamp(timeout, 0, LongestTimeout);
        }

        // A Unix socket has no keepalives. libpq passes over them there, while Npgsql would fail to connect.
        if (Given("keepalives") is "0" || address.Host!.Split(',').Any(host => host is ['/' or '@', ..]))
        {
            return;
        }

        var idle = WholeNumber(Given("keepalives_idle"));
        var interval = WholeNumber(Given("keepalives_interval"));
        if (idle > 0 || interval > 0)
        {
            address.TcpKeepAlive = true;
            address.TcpKeepAliveTime = idle > 0 ? idle.Value : UsualIdleTime;
            address.TcpKeepAliveInterval = Math.Max(interval ?? 0, 0);
        }
        else if (Given("keepalives") is "1")
        {
            address.TcpKeepAlive = true;
        }
    }
}
