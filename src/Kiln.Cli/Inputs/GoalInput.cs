using System.CommandLine;
using Kiln.Formats;

namespace Kiln.Cli.Inputs;

/// <summary>The option that replaces a problem's own objective.</summary>
internal sealed class GoalInput
{
    public Option<string[]> Option { get; } = new("--objective")
    {
        HelpName = "goal",
        Description = "What to aim for: lean, on-time, finish-early, fewest-loads, or terms such as makespan=1,totalTardiness=10. "
            + "Repeat it to break ties.",
    };

    public LoadedProblem Apply(ParseResult parsed, LoadedProblem problem)
    {
        try
        {
            return parsed.GetValue(Option) is [_, ..] levels ? problem.WithGoal(string.Join('>', levels)) : problem;
        }
        catch (FormatException exception)
        {
            throw new UsageException($"--objective: {exception.Message}", exception);
        }
    }
}
