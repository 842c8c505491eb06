using System.Collections.Immutable;
using Kiln.Instances;

namespace Kiln.Formats.Reports;

/// <summary>Lays the checker's batches out by machine, beside each machine's closed and unstaffed hours.</summary>
internal sealed class LaneBuilder
{
    private readonly Problem problem;
    private readonly Dictionary<string, int> jobs, families;
    private readonly HashSet<JobStep> pinned;

    public LaneBuilder(Problem problem, CheckReport report)
    {
        this.problem = problem;
        jobs = problem.Jobs.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        pinned = [.. problem.Pinned.SelectMany(pin => pin.Operations)];
        Horizon = 2 * report.Figures.Makespan;

        // By name and not by the plan, so that a family keeps its colour from one plan to the next.
        var names = report.Batches.Select(detail => detail.Family).Distinct();
        Families = [.. names.OrderBy(name => name is null).ThenBy(name => name, StringComparer.Ordinal).Select(FamilyLook.Of)];
        families = Families.Select(family => family.Name).OfType<string>().Index().ToDictionary(entry => entry.Item, entry => entry.Index);

        var batches = report.Batches.ToLookup(detail => detail.Batch.Machine);
        Lanes = [.. problem.Machines.Select(machine => new Lane(
            machine.Id,
            machine.Capacity?.ToString(),
            Outside(machine.Available, Horizon),
            Outside(machine.Staffed, Horizon),
            [.. batches[machine.Id].Select(detail => BatchOf(machine, detail))]))];
    }

    /// <summary>How far the calendar is drawn: past the plan's end, where the user may pan or drag a batch.</summary>
    public decimal Horizon { get; }

    public FamilyLook[] Families { get; }

    public Lane[] Lanes { get; }

    /// <summary>The time from 0 to the end that lies in no window.</summary>
    public static Stretch[] Outside(ImmutableArray<TimeWindow>? windows, decimal end)
    {
        if (windows is null)
        {
            return [];
        }

        var (gaps, covered) = (new List<Stretch>(), 0m);
        foreach (var window in windows.Value.Where(window => window.From < end).OrderBy(window => window.From).Append(new(end, end)))
        {
            if (window.From > covered)
            {
                gaps.Add(new(covered, window.From));
            }

            covered = Math.Max(covered, window.To ?? end);
        }

        return [.. gaps];
    }

    /// <summary>The room that a member takes.</summary>
    public static Amount SizeOf(Problem problem, Member member) =>
        problem.Jobs[member.Job].Operations[member.Step - 1].Size ?? problem.Jobs[member.Job].Size ?? Amount.One;

    private ReportBatch BatchOf(Machine machine, BatchDetail detail)
    {
        var batch = detail.Batch;
        Member[] members = [.. batch.Operations.Select(step => new Member(jobs[step.Job], step.Step))];
        return new(batch.Start, batch.End, detail.Family is null ? Families.Length - 1 : families[detail.Family], members)
        {
            Setup = detail.SetupTime,
            Fill = detail.Fill is { } fill ? Math.Round(fill, 4) : null,
            Load = machine.Capacity is null ? null : string.Join(", ", machine.Capacity.Dimensions.Select(limit =>
                $"{members.Sum(member => SizeOf(problem, member)[limit.Key] ?? 0).Text()} of {limit.Value.Text()} {limit.Key}".TrimEnd())),
            Pinned = pinned.Contains(batch.Operations[0]),
        };
    }
}
