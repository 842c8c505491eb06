using System.Collections.Immutable;
using System.CommandLine;
using Kiln.Cli.Outputs;
using Kiln.Formats;
using Kiln.Mip;
using Kiln.Planning;

namespace Kiln.Cli.Inputs;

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
        HelpName = "file",
        Description = "An earlier plan (.json) to start from.",
    };

    public Option<string[]> Settings { get; } = new("--set")
    {
        HelpName = "name=value",
        Description = "A setting of the method; \"kiln methods\" lists them. May be repeated.",
    };

    public SolveOptions Read(ParseResult parsed, SolveOptions options, Schedule? start) => options with
    {
        Method = parsed.GetValue(Name),
        MipSolver = parsed.GetValue(Solver),
        Settings = ReadSettings(parsed.GetValue(Settings) ?? []),
        Start = start,
    };

    /// <summary>A search that finds no plan would otherwise destroy the one that the shop is following.</summary>
    public InputFile StartFile(ParseResult parsed) => new(parsed.GetValue(Start), "the --start plan");

    public ShopPlan? ReadStart(ParseResult parsed) => parsed.GetValue(Start) switch
    {
        null => null,
        "" => throw new UsageException("The --start file's name is empty."),
        var date when !File.Exists(date) && TimeText.ParseMoment(date) is { Local: not null } =>
            throw new UsageException("--start takes an earlier plan's .json file. The date on which the plan starts is --plan-start."),
        var path => SavedSchedule.Read(path).Plan,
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
