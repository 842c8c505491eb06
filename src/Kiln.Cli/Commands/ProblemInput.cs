using System.CommandLine;
using Kiln.Formats;

namespace Kiln.Cli.Commands;

/// <summary>The problem file and its format, as every command takes them.</summary>
internal sealed class ProblemInput
{
    public Argument<string> Path { get; } = Parameters.File("problem", "The problem: a JSON file, or a public benchmark file.");

    public Option<ProblemFormat?> Format { get; } = Parameters.Choice<ProblemFormat>(
        "--format", format => format.Name(), names => $"The problem's format, if Kiln cannot tell: {names}.");

    /// <summary>Reads the problem, and passes on the reader's notes.</summary>
    public Problem Read(ParseResult parsed, Terminal terminal)
    {
        var loaded = ProblemFile.Read(parsed.GetRequiredValue(Path), new ReadOptions { Format = parsed.GetValue(Format) });
        terminal.Complain(loaded.Notes.Select(note => $"note: {note}"));
        return loaded.Problem;
    }
}
