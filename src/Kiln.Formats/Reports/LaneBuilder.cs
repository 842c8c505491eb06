using System.Collections.Immutable;
using Kiln.Formats.Reports.Floor;
using Kiln.Instances;

namespace Kiln.Formats.Reports;

/// <summary>Lays the checker's batches out by machine, beside each machine's closed and unstaffed hours.</summary>
internal sealed class LaneBuilder
{
    private readonly Problem problem;
    private readonly Dictionary<string, int> jobs, families;
    private readonly HashSet<JobStep> pinned;
    private readonly SizeText sizes;
    private readonly Dictionary<Batch, int>? numbers;
    private readonly decimal? now;

    /// <param name="problem">The problem as the schedule splits it.</param>
    /// <param name="report">The checked schedule.</param>
    /// <param name="sizes">Spells sizes with their unit.</param>
    /// <param name="numbers">The number of each load, where they are to have one.</param>
    /// <param name="now">The time of a replan, by which loads may be finished.</param>
    public LaneBuilder(
        Problem problem, CheckReport report, SizeText sizes = default, Dictionary<Batch, int>? numbers = null, decimal? now = null)
    {
        this.problem = problem;
        this.sizes = sizes;
        this.numbers = numbers;
        this.now = now;
        jobs = problem.Jobs.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        pinned = [.. problem.Pinned.SelectMany(pin => pin.Operations)];
        Horizon = 2 * report.Figures.Makespan;

        // By name and not by the plan, so that a family keeps its colour from one plan to the next.
        var names = report.Batches.Select(detail => detail.Family).Distinct();
        Families = [.. names.OrderBy(name => name is null).ThenBy(name => name, StringComparer.Ordinal).Select(FamilyLook.Of)];
        families = Families.Select(family => family.Name).OfType<string>().Index().ToDictionary(entry => entry.Item, entry => entry.Index);

        var batches = report.Batches.ToLookup(detail => detail.Batch.Machine);
        Lanes = [.. problem.Machines.Select(machine => LaneOf(machine, [.. batches[machine.Id]]))];
        Strips = StripBuilder.Of(problem, report, Horizon);
    }

    /// <summary>How far the calendar is drawn: past the plan's end, where the user may pan or drag a batch.</summary>
    public decimal Horizon { get; }

    public FamilyLook[] Families { get; }

    public Lane[] Lanes { get; }

    public Strip[] Strips { get; }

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
        problem.Jobs[member.Job].SizeAt(problem.Jobs[member.Job].Operations[member.Step - 1]);

    /// <summary>The room that the members take together in one dimension.</summary>
    public static decimal TotalSize(Problem problem, Member[] members, string dimension) =>
        Math.Round(members.Sum(member => SizeOf(problem, member)[dimension] ?? 0), ShortLoads.SizePlaces);

    private static RampKind? RampOf(Machine machine, decimal? before, BatchDetail detail) => (detail.SetPoint - before) switch
    {
        > 0 and var rise when detail.SetupTime > 0 && rise * machine.Heating >= detail.SetupTime => RampKind.Heating,
        < 0 and var rise when detail.SetupTime > 0 && -rise * machine.Cooling >= detail.SetupTime => RampKind.Cooling,
        _ => null,
    };

    private Lane LaneOf(Machine machine, BatchDetail[] details)
    {
        var batches = details.Select((detail, place) =>
            BatchOf(machine, detail, place == 0 ? machine.InitialTemperature : details[place - 1].SetPoint));
        var closed = Outside(machine.Available, Horizon);
        var capacity = machine.Capacity is null ? null : sizes.Exactly(machine.Capacity);
        return new(machine.Id, capacity, closed, Outside(machine.Staffed, Horizon), [.. batches])
        {
            Pauses = machine.Pauses,
            Holds = machine.Holds,
        };
    }

    private ReportBatch BatchOf(Machine machine, BatchDetail detail, decimal? setPointBefore)
    {
        var batch = detail.Batch;
        Member[] members = [.. batch.Operations.Select(step => new Member(jobs[step.Job], step.Step))];
        var workEnd = machine.Holds && detail.WorkEnd < batch.End ? detail.WorkEnd : (decimal?)null;
        return new(batch.Start, batch.End, detail.Family is null ? Families.Length - 1 : families[detail.Family], members)
        {
            Number = numbers is not null && numbers.TryGetValue(batch, out var number) ? number : null,
            Finished = batch.End <= now,
            Sizes = machine.Capacity is null ? null : [.. members.Select(member => sizes.Of(SizeOf(problem, member)))],
            Setup = detail.SetupTime,
            SetupStart = machine.Pauses ? detail.SetupStart : batch.Start - detail.SetupTime,
            Ramp = RampOf(machine, setPointBefore, detail),
            Paused = machine.Pauses ? Math.Max(0, batch.End - batch.Start - detail.Work) : 0,
            WorkEnd = workEnd,
            SetPoint = detail.SetPoint,
            Shortfall = detail.Underload > 0 ? ShortLoads.Shortfall(problem, machine, members, sizes) : null,
            Cost = machine.HasRunningCost() ? Decimals.Trim(Math.Round(detail.RunningCost, 2)) : null,
            Fill = detail.Fill is { } fill ? Math.Round(fill, 4) : null,
            Load = machine.Capacity is null ? null : string.Join(", ", machine.Capacity.Dimensions.Select(limit =>
                sizes.Share(TotalSize(problem, members, limit.Key), limit.Value, limit.Key))),
            Pinned = pinned.Contains(batch.Operations[0]),
        };
    }
}
