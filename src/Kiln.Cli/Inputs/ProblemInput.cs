using System.CommandLine;
using Kiln.Cli.Outputs;
using Kiln.Formats;

namespace Kiln.Cli.Inputs;

/// <summary>The problem file and how to read it, as every command takes them.</summary>
internal sealed class ProblemInput
{
    private readonly SheetInput sheets = new();

    private readonly Option<ProblemFormat?> format = Parameters.Choice<ProblemFormat>(
        "--format", format => format.Name(), names => $"The problem's format, if Kiln cannot tell: {names}.");

    private readonly Option<string> tariff = new("--tariff")
    {
        HelpName = "file",
        Description = "Day-ahead prices, as ENTSO-E's XML or a CSV file of times and prices. The problem's own tariff holds beyond them.",
    };

    public Argument<string> Path { get; } =
        Parameters.File("problem", "The orders and machines: a workbook, a CSV file or a folder of them, JSON, or a benchmark file.");

    public IEnumerable<Option> Options => [.. sheets.Options, format, tariff];

    public InputFile File(ParseResult parsed) => new(parsed.GetRequiredValue(Path), "the problem");

    /// <summary>Reads the problem, and passes on what the reader understood and noted. The command shows the warnings.</summary>
    public LoadedProblem Load(ParseResult parsed, Terminal terminal, Func<LoadedProblem, LoadedProblem>? adjust = null)
    {
        try
        {
            var loaded = ProblemFile.Read(parsed.GetRequiredValue(Path), sheets.Read(parsed) with { Format = parsed.GetValue(format) });
            if (parsed.GetValue(tariff) is { } prices)
            {
                loaded = prices == "" ? throw new UsageException("The --tariff file's name is empty.") : TariffFile.Apply(loaded, prices);
            }

            // An earlier schedule can change what is assumed, so the notes wait for it.
            loaded = adjust?.Invoke(loaded) ?? loaded;
            terminal.Complain(loaded.Sheets.Select(sheet => $"read {sheet}"));
            terminal.Complain(loaded.RoutineNotes.Select(note => $"note: {note}"));
            return loaded;
        }
        catch (InputException exception)
        {
            terminal.Complain(exception.Sheets.Select(sheet => $"read {sheet}"));
            throw;
        }
    }
}
