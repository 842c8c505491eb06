using Kiln.Formats.Reports.Floor;

namespace Kiln.Formats.Reports;

/// <summary>Points out the loads that hold less than their minimum, which a goal with the term underload allows.</summary>
internal static class ShortLoads
{
    /// <summary>A lot's share of its order's size may have no last digit.</summary>
    public const int SizePlaces = 6;

    private const int MostJobs = 6;

    public static bool HasMinLoads(this Problem problem) => problem.Machines.Any(machine => machine.MinLoad is not null)
        || problem.Jobs.Any(job => job.Operations.Any(operation => operation.MinLoad is not null));

    /// <summary>What a load lacks in each dimension, such as "120 kg"; null if it lacks nothing.</summary>
    public static string? Shortfall(Problem problem, Machine machine, Member[] members, SizeText sizes)
    {
        var shortfalls =
            from minimum in members.Select(member => problem.Jobs[member.Job].Operations[member.Step - 1].MinLoad).Prepend(machine.MinLoad)
            from least in minimum?.Dimensions ?? []
            group least.Value by least.Key into dimension
            let lack = Math.Round(dimension.Max() - LaneBuilder.TotalSize(problem, members, dimension.Key), SizePlaces)
            where lack > 0
            select sizes.WithUnit(SizeText.Rounded(lack), dimension.Key);
        return string.Join(" and ", shortfalls) is { Length: > 0 } text ? text : null;
    }

    /// <summary>Empty if no load is short.</summary>
    public static IEnumerable<Figure> Figures(CheckReport report) =>
        report.Batches.Count(detail => detail.Underload > 0) is > 0 and var count ? [new("Loads under minimum", $"{count}", true)] : [];

    /// <summary>A sentence for each short load, the earliest first.</summary>
    public static string[] Sentences(LoadedProblem loaded, Lane[] lanes)
    {
        string Jobs(Member[] members) => string.Join(", ", members.Take(MostJobs).Select(member => loaded.Problem.Jobs[member.Job].Id))
            + (members.Length > MostJobs ? $" and {members.Length - MostJobs} more" : "");

        return
        [
            .. from lane in lanes
               from batch in lane.Batches
               where batch.Shortfall is not null
               orderby batch.Start
               let place = $"{lane.Name} at {loaded.When(batch.Start)}"
               select $"The load on {place} ({Jobs(batch.Members)}) is {batch.Shortfall} under its minimum.",
        ];
    }
}
