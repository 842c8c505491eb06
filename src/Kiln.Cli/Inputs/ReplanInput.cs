using System.CommandLine;
using Kiln.Formats;
using Kiln.Planning;

namespace Kiln.Cli.Inputs;

/// <summary>The options that turn a start from an earlier plan into a replan.</summary>
internal sealed class ReplanInput
{
    public Option<string> Now { get; } = new("--now")
    {
        HelpName = "time",
        Description = "Replan at this time, such as \"2027-03-02 12:00\": what has begun stays, and nothing else starts earlier.",
    };

    public Option<string> Freeze { get; } = new("--freeze")
    {
        HelpName = "duration",
        Description = "Also keep the loads that start within this long after --now, such as 2h.",
    };

    public Option<bool> Afresh { get; } = new("--afresh")
    {
        Description = "In a replan, move work for any gain. Otherwise a named goal moves it only for its first part, such as lateness.",
    };

    /// <summary>The problem to solve, and the schedule to start from in its numbers.</summary>
    public (LoadedProblem Problem, Schedule? Start) Apply(ParseResult parsed, LoadedProblem problem, ShopPlan? start, TimeSpan timeLimit)
    {
        var afresh = parsed.GetValue(Afresh);
        try
        {
            return (start, parsed.GetValue(Now), parsed.GetValue(Freeze)) switch
            {
                (_, null, not null) => throw new UsageException("--freeze needs --now, the time from which it counts."),
                (_, null, _) when afresh => throw new UsageException("--afresh needs --now, the time of the replan."),
                (null, null, _) => (problem.Replan is null ? problem : ShopPlan.None.FollowProgress(problem, timeLimit), null),
                (_, null, _) => start.CarryTo(problem, timeLimit),
                var (_, now, freeze) => ((start ?? ShopPlan.None).ReplanAsTyped(problem, now, freeze, timeLimit, afresh), null),
            };
        }
        catch (FormatException exception)
        {
            throw new UsageException(exception.Message, exception);
        }
    }
}
