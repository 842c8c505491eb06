namespace Kiln.Server;

/// <summary>How a server or a worker is set up. A class rather than a record, whose text would show the secrets.</summary>
internal sealed class ServerOptions
{
    public const string DefaultUrl = "http://127.0.0.1:5080";
    public const int DefaultUploadMegabytes = 50, DefaultQueueLength = 1000, DefaultTimeLimit = 3600;

    public string[] Urls { get; init; } = [DefaultUrl];

    /// <summary>Holds the SQLite database. Null: the user's own folder for application data.</summary>
    public string? DataFolder { get; init; }

    /// <summary>A PostgreSQL connection string or URL, in place of the data folder.</summary>
    public string? Database { get; init; }

    public string? ApiKey { get; init; }

    /// <summary>The names under which a proxy passes requests on to a server on loopback.</summary>
    public string[] AllowedHosts { get; init; } = [];

    /// <summary>How many solves this process runs at once.</summary>
    public int Workers { get; init; } = DefaultWorkers;

    /// <summary>Threads for each solve. Null: its share of the cores, but at least one to search and one to prove.</summary>
    public int? Threads { get; init; }

    public int MaxUploadMegabytes { get; init; } = DefaultUploadMegabytes;

    public int MaxQueueLength { get; init; } = DefaultQueueLength;

    /// <summary>In seconds.</summary>
    public double MaxTimeLimit { get; init; } = DefaultTimeLimit;

    /// <summary>At least two, so that one long run does not hold up all others.</summary>
    public static int DefaultWorkers => Math.Max(2, Environment.ProcessorCount / 4);

    public int ThreadsPerSolve => Threads ?? Math.Min(Environment.ProcessorCount, Math.Max(2, Environment.ProcessorCount / Workers));
}
