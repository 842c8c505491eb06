using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Kiln.Cli.Inputs;
using Kiln.Server;
using Kiln.Server.Hosting;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln serve</c>: the web page and the HTTP service, with workers of its own.</summary>
internal sealed class ServeCommand(Terminal terminal)
{
    private readonly WorkerInput work = new();

    private readonly Option<string> urls = new("--urls")
    {
        HelpName = "url",
        Description = $"Where to listen. By default {ServerOptions.DefaultUrl}. Serving other computers needs an API key.",
    };

    private readonly Option<string> data = new("--data")
    {
        HelpName = "folder",
        Description = "Where runs are kept without --database. By default \"kiln\" in your folder for application data.",
    };

    private readonly Option<string> apiKey = new("--api-key")
    {
        HelpName = "key",
        Description = "Refuse requests without this key. Prefer the variable KILN_API_KEY, which other users cannot see.",
    };

    private readonly Option<string[]> hosts = new("--allow-host")
    {
        HelpName = "name",
        Description = "On loopback behind a proxy: also answer to this host name. Takes an API key. May be repeated.",
    };

    private readonly Option<int?> upload = Parameters.Number<int>(
        "--max-upload",
        "MB",
        $"The largest request. By default {ServerOptions.DefaultUploadMegabytes}.",
        "a whole number from 1 to 200",
        size => size is >= 1 and <= 200);

    private readonly Option<int?> queue =
        Parameters.Count("--max-queue", $"The most runs that may wait. By default {ServerOptions.DefaultQueueLength}.");

    private readonly Option<int?> timeLimit = Parameters.Count(
        "--max-time-limit", $"The longest time limit that a run may ask for. By default {ServerOptions.DefaultTimeLimit}.", "seconds");

    private readonly Option<bool> noBrowser = new("--no-browser") { Description = "Do not open the page." };

    public static Command Create(Terminal terminal) => new ServeCommand(terminal).Define();

    private static void Open(string url)
    {
        try
        {
            Process.Start(new ProcessStartInfo(url) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // There is no browser here, and the address is on the screen.
        }
    }

    private Command Define()
    {
        var command = new Command("serve", "Open Kiln in the browser, and take runs from other programs over HTTP.")
        {
            urls, data, noBrowser, apiKey, hosts, work.Options, upload, queue, timeLimit,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var options = Read(parsed);
        var misuse = options switch
        {
            { DataFolder: "" } => "The data folder's name is empty.",
            { Database: not null, DataFolder: not null } => "Runs are kept in --data or in --database (KILN_DATABASE), not in both.",
            { Database: null, Workers: 0 } => "With --workers 0 nothing would solve the runs: other workers need --database.",
            _ => null,
        };
        WorkerInput.Host(() => Hosts.Serve(misuse is null ? options : throw new UsageException(misuse), terminal.OutIsScreen, Announce));
        return ExitCode.Success;

        void Announce(string[] addresses, string place)
        {
            terminal.Complain($"runs are kept in {place}");
            terminal.Error.WriteLine($"Kiln is at {string.Join(" and ", addresses)} (Ctrl-C stops it; unfinished runs resume later)");
            if (terminal.OutIsScreen && !parsed.GetValue(noBrowser) && addresses.FirstOrDefault(Addresses.IsLoopback) is { } local)
            {
                Open(local);
            }
        }
    }

    private ServerOptions Read(ParseResult parsed) => new()
    {
        Urls = (parsed.GetValue(urls) ?? ServerOptions.DefaultUrl).Split(';', StringSplitOptions.TrimEntries),
        DataFolder = parsed.GetValue(data),
        Database = work.Database(parsed),
        ApiKey = parsed.GetValue(apiKey) ?? WorkerInput.Variable("KILN_API_KEY"),
        AllowedHosts = parsed.GetValue(hosts) ?? [],
        Workers = work.Workers(parsed),
        Threads = work.Threads(parsed),
        MaxUploadMegabytes = parsed.GetValue(upload) ?? ServerOptions.DefaultUploadMegabytes,
        MaxQueueLength = parsed.GetValue(queue) ?? ServerOptions.DefaultQueueLength,
        MaxTimeLimit = parsed.GetValue(timeLimit) ?? ServerOptions.DefaultTimeLimit,
    };
}
