using System.Collections.Immutable;
using System.CommandLine;
using Kiln.Formats;
using Kiln.Mip;

namespace Kiln.Cli.Commands;

/// <summary>The options that choose a method and tell it how to work.</summary>
internal sealed class MethodInput
{
    public Option<string> Name { get; } = new("--method")
    {
        HelpName = "name",
        Description = "The method to run; \"kiln methods\" lists them. By default Kiln chooses.",
    };

    public Option<MipSolver?> Solver { get; } = Parameters.Choice<MipSolver>(
        "--solver", solver => solver.Name(), names => $"The solver for a paper's model: {names}. By default the fastest on that model.");

    public Option<string> Start { get; } = new("--start")
    {
        HelpName = "plan",
        Description = "A schedule (.json) to start from.",
    };

    public Option<string[]> Settings { get; } = new("--set")
    {
        HelpName = "name=value",
        Description = "A setting of the method; \"kiln methods\" lists them. May be repeated.",
    };

    public SolveOptions Read(ParseResult parsed, Schedule? start) => new()
    {
        Method = parsed.GetValue(Name),
        MipSolver = parsed.GetValue(Solver),
        Settings = ReadSettings(parsed.GetValue(Settings) ?? []),
        Start = start,
    };

    public SavedSchedule? ReadStart(ParseResult parsed) => parsed.GetValue(Start) switch
    {
        null => null,
        "" => throw new UsageException("The --start file's name is empty."),
        var path => SavedSchedule.Read(path),
    };

    private static ImmutableDictionary<string, string> ReadSettings(string[] given)
    {
        var settings = new Dictionary<string, string>();
        foreach (var setting in given)
        {
            if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var value])
            {
                throw new UsageException($"--set takes a name and a value, such as alpha=0.4, not \"{setting}\".");
            }

            if (!settings.TryAdd(name, value))
            {
                throw new UsageException($"--set gives {name} twice.");
            }
        }

        return settings.ToImmutableDictionary();
    }
}
