using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Kiln.Server.Storage;
using Npgsql;

namespace Kiln.Server.Tests;

/// <summary>A throwaway PostgreSQL cluster on a free port of loopback.</summary>
public sealed class Cluster : IDisposable
{
    public const string Password = "a-secret-of-this-test";

    private const string DebianFolder = "/usr/lib/postgresql";

    public Cluster()
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Port = ((IPEndPoint)probe.LocalEndpoint).Port;
        }

        Run("initdb", "--username=kiln", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync");
        var sockets = OperatingSystem.IsWindows() ? "" : Folder;
        File.AppendAllLines(
            Path.Combine(Folder, "postgresql.conf"),
            ["listen_addresses = '127.0.0.1'", $"port = {Port}", $"unix_socket_directories = '{sockets}'"]);
        Start();
    }

    /// <summary>The folder of PostgreSQL's programs; null if there is none.</summary>
    public static string Programs { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Concat(Directory.Exists(DebianFolder) ? Directory.GetDirectories(DebianFolder).Select(version => $"{version}/bin") : [])
        .FirstOrDefault(path => File.Exists(Path.Combine(path, OperatingSystem.IsWindows() ? "initdb.exe" : "initdb")));

    /// <summary>Holds its data and its socket.</summary>
    public string Folder { get; } = Path.Combine(Path.GetTempPath(), $"kiln-{Guid.NewGuid():N}");

    public int Port { get; }

    public string Url => UrlFor("kiln");

    public string ConnectionString => $"Host=127.0.0.1;Port={Port};Database=postgres;Username=kiln;Password={Password}";

    public string UrlFor(string role) => $"postgres://{role}:{Password}@127.0.0.1:{Port}/postgres";

    /// <summary>Runs statements as the administrator.</summary>
    public void Execute(string sql)
    {
        using var connection = new NpgsqlConnection($"{ConnectionString};Pooling=false;GSS Encryption Mode=Disable");
        connection.Open();
        new Session(connection).Execute(sql);
    }

    public void Start() => Run("pg_ctl", "start", "--wait", "--log", Path.Combine(Folder, "log"));

    public void Stop() => Run("pg_ctl", "stop", "--wait", "--mode=immediate");

    public void Dispose()
    {
        if (File.Exists(Path.Combine(Folder, "postmaster.pid")))
        {
            Stop();
        }

        Directory.Delete(Folder, recursive: true);
    }

    /// <summary>PostgreSQL does not run as root, so root runs it as the user that its package made.</summary>
    private void Run(string program, params string[] arguments)
    {
        string[] user = OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--"] : [];
        string[] command = [.. user, Path.Combine(Programs, program), "--pgdata", Folder, .. arguments];
        using var process = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = Path.GetTempPath(),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} failed: {process.StandardError.ReadToEnd()}");
        }
    }
}

/// <summary>A test that needs PostgreSQL's programs, and is skipped without them.</summary>
public sealed class PostgresFactAttribute : FactAttribute
{
    public PostgresFactAttribute() =>
        Skip = Cluster.Programs is null ? "PostgreSQL is not installed: initdb is neither on PATH nor under /usr/lib/postgresql." : null;
}
