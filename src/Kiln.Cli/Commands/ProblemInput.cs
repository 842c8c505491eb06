using System.CommandLine;
using Kiln.Formats;

namespace Kiln.Cli.Commands;

/// <summary>The problem file and how to read it, as every command takes them.</summary>
internal sealed class ProblemInput
{
    private readonly SheetInput sheets = new();

    private readonly Option<ProblemFormat?> format = Parameters.Choice<ProblemFormat>(
        "--format", format => format.Name(), names => $"The problem's format, if Kiln cannot tell: {names}.");

    public Argument<string> Path { get; } =
        Parameters.File("problem", "The problem: a workbook, a CSV file or a folder of them, a JSON file, or a public benchmark file.");

    public IEnumerable<Option> Options => [.. sheets.Options, format];

    /// <inheritdoc cref="Load"/>
    public Problem Read(ParseResult parsed, Terminal terminal) => Load(parsed, terminal).Problem;

    /// <summary>Reads the problem, and passes on what the reader understood and noted.</summary>
    public LoadedProblem Load(ParseResult parsed, Terminal terminal, Func<LoadedProblem, LoadedProblem>? adjust = null)
    {
        try
        {
            var loaded = ProblemFile.Read(parsed.GetRequiredValue(Path), sheets.Read(parsed) with { Format = parsed.GetValue(format) });

            // An earlier schedule can change what is assumed, so the notes wait for it.
            loaded = adjust?.Invoke(loaded) ?? loaded;
            terminal.Complain([.. loaded.Sheets.Select(sheet => $"read {sheet}"), .. loaded.Notes.Select(note => $"note: {note}")]);
            return loaded;
        }
        catch (InputException exception)
        {
            terminal.Complain(exception.Sheets.Select(sheet => $"read {sheet}"));
            throw;
        }
    }
}
