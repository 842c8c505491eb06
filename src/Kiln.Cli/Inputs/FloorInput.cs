using System.CommandLine;
using Kiln.Cli.Outputs;
using Kiln.Formats;
using Kiln.Formats.Reports.Floor;

namespace Kiln.Cli.Inputs;

/// <summary>The options that shape the paper for the floor.</summary>
internal sealed class FloorInput
{
    public Option<string> Lists { get; } = new("--lists")
    {
        HelpName = "period",
        Description = "Limit the load lists and the Progress sheet to a day or shift: 2027-03-02, or \"2027-03-02 14:00 to 22:00\".",
    };

    public Option<string> ProgressSheet { get; } = new("--progress-sheet")
    {
        HelpName = "file",
        Description = "Write a Progress sheet for the floor to fill in, as .csv. The workbook of a plan with dates has one too.",
    };

    /// <summary>Null for the whole plan.</summary>
    public ListPeriod? Period(ParseResult parsed, LoadedProblem loaded)
    {
        try
        {
            return parsed.GetValue(Lists) is { } text ? ListPeriod.Parse(text, loaded) : null;
        }
        catch (FormatException exception)
        {
            throw new UsageException(exception.Message, exception);
        }
    }

    /// <summary>The Progress sheet's file, if one was asked for.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="terminal">Where to complain.</param>
    /// <param name="outputs">The other files that the command writes.</param>
    /// <param name="inputs">What must not be overwritten.</param>
    public OutputFiles<Solved> ProgressFile(ParseResult parsed, Terminal terminal, string[] outputs, params InputFile[] inputs)
    {
        string[] paths = parsed.GetValue(ProgressSheet) is { } path ? [path] : [];
        if (paths.Any(OutputPaths.IsStandardOutput))
        {
            throw new UsageException("--progress-sheet needs a file of its own.");
        }

        InputFile[] others = [.. inputs, .. outputs.Select(output => new InputFile(output, "a file of --out"))];
        return new(terminal, paths, FileFormats.ProgressSheets, others);
    }
}
