using System.CommandLine;

namespace Kiln.Cli.Inputs;

/// <summary>The options of every command that searches.</summary>
/// <param name="limited">What the time limit bounds in this command.</param>
internal sealed class SearchInput(string limited)
{
    public Option<double?> TimeLimit { get; } = Parameters.Number<double>(
        "--time-limit",
        "seconds",
        $"A limit on {limited}. By default {TimeBudget.DefaultSeconds}.",
        "a number of seconds above 0, such as 60 or 2.5",
        seconds => seconds > 0);

    public Option<int?> Seed { get; } = Parameters.Seed();

    public Option<int?> Threads { get; } =
        Parameters.Count("--threads", "How many threads may work at once. By default one for each core.");

    /// <summary>Options that give the solver the whole of the limit.</summary>
    public SolveOptions Read(ParseResult parsed) => new()
    {
        Seed = parsed.GetValue(Seed) ?? 0,
        Threads = parsed.GetValue(Threads) ?? Environment.ProcessorCount,
        TimeLimit = TimeBudget.Span(Seconds(parsed)),
    };

    public double Seconds(ParseResult parsed, long? iterations = null) => TimeBudget.Limit(parsed.GetValue(TimeLimit), iterations);
}
