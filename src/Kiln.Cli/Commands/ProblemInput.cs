using System.CommandLine;
using Kiln.Formats;

namespace Kiln.Cli.Commands;

/// <summary>The problem file and its format, as every command takes them.</summary>
internal sealed class ProblemInput
{
    private static readonly ProblemFormat[] Formats = Enum.GetValues<ProblemFormat>();

    public ProblemInput() => Format.CustomParser = result =>
    {
        var given = result.Tokens[0].Value;
        var index = Array.FindIndex(Formats, format => format.Name().Equals(given, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            result.AddError($"--format \"{given}\" is not one of {Names}.");
        }

        return index < 0 ? null : Formats[index];
    };

    public Argument<string> Path { get; } = Parameters.File("problem", "The problem: a JSON file, or a public benchmark file.");

    public Option<ProblemFormat?> Format { get; } = new("--format")
    {
        HelpName = "name",
        Description = $"The problem's format, if Kiln cannot tell: {Names}.",
    };

    private static string Names => string.Join(", ", Formats.Select(format => format.Name()));

    /// <summary>Reads the problem, and passes on the reader's notes.</summary>
    public Problem Read(ParseResult parsed, Terminal terminal)
    {
        var loaded = ProblemFile.Read(parsed.GetRequiredValue(Path), new ReadOptions { Format = parsed.GetValue(Format) });
        terminal.Complain(loaded.Notes.Select(note => $"note: {note}"));
        return loaded.Problem;
    }
}
