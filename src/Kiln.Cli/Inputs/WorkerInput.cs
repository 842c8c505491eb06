using System.CommandLine;
using Kiln.Server;

namespace Kiln.Cli.Inputs;

/// <summary>What <c>serve</c> and <c>worker</c> share. Defining them must not load the server, since every command pays for that.</summary>
internal sealed class WorkerInput
{
    private readonly Option<string> database = new("--database")
    {
        HelpName = "postgres",
        Description = "The PostgreSQL database that holds runs and queue, as a URL or a connection string. Or set KILN_DATABASE.",
    };

    private readonly Option<int?> workers = Parameters.Number<int>(
        "--workers",
        "n",
        "How many runs this process solves at once. By default one for every four cores, and at least 2.",
        "a whole number from 0 to 256",
        count => count is >= 0 and <= 256);

    private readonly Option<int?> threads =
        Parameters.Count("--threads", "How many threads each of those may use. By default its share of the cores, and at least 2.");

    public IEnumerable<Option> Options => [database, workers, threads];

    /// <summary>Null if it is not set, or empty.</summary>
    public static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    /// <summary>Runs a server or a worker; what keeps it from starting is the user's to mend.</summary>
    public static void Host(Action run)
    {
        try
        {
            run();
        }
        catch (StartException exception)
        {
            throw new UsageException(exception.Message, exception);
        }
    }

    public string? Database(ParseResult parsed) => parsed.GetValue(database) ?? Variable("KILN_DATABASE");

    public int Workers(ParseResult parsed) => parsed.GetValue(workers) ?? ServerOptions.DefaultWorkers;

    public int? Threads(ParseResult parsed) => parsed.GetValue(threads);
}
