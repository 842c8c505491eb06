using Kiln.Instances;
using Kiln.Validation;
using static Kiln.Planning.Replanning.ProgressFaults;

namespace Kiln.Planning.Replanning;

/// <summary>Joins the reports on single steps into loads, and works out the machines and times that they leave out.</summary>
/// <param name="shop">The problem.</param>
/// <param name="planned">The load that the earlier plan has for each step.</param>
/// <param name="faults">Takes the mistakes.</param>
internal sealed class StatedLoads(ShopIndex shop, Dictionary<JobStep, Batch> planned, ProgressFaults faults)
{
    /// <summary>The steps that are finished on no known machine, with their reports.</summary>
    public Dictionary<JobStep, StepReport> Unplaced { get; } = [];

    private decimal Now => shop.Past.Now;

    /// <summary>The loads by machine and start, still without their ends.</summary>
    public List<ReportedLoad> Gather(ProgressLog log)
    {
        var loads = new List<ReportedLoad>();
        foreach (var onMachine in log.Reports.Values.Select(Placed).OfType<StepReport>().GroupBy(report => report.Machine!))
        {
            var starts = onMachine.Where(report => report.Started is null).GroupBy(report => report.Finished!.Value)
                .ToDictionary(same => same.Key, same => StartOf([.. same], onMachine, log));
            foreach (var same in onMachine.GroupBy(report => report.Started ?? starts[report.Finished!.Value]).OrderBy(same => same.Key))
            {
                var load = new ReportedLoad(onMachine.Key, same.Key) { Reports = [.. same] };
                load.Members.AddRange(same.Select(report => report.Step));
                loads.Add(load);
                if (load.Members.Count > 1 && shop.MachineNamed(load.Machine)!.Capacity is null)
                {
                    faults.Refuse(PathOf(load.Reports[1].Row, "started"), $"{load.Machine.Quoted()} takes one job at a time, but "
                        + $"progress[{load.Reports[0].Row.Index}] has {Name(load.Members[0])} on it then");
                }
            }
        }

        return loads;
    }

    /// <summary>When a load ends; null if it has not ended and its machine is down for good.</summary>
    /// <param name="load">The load, with its companions.</param>
    /// <param name="latest">When it must have ended, if the work after it shows that it has.</param>
    /// <param name="next">The load after it on its machine.</param>
    public decimal? EndOf(ReportedLoad load, decimal? latest, ReportedLoad? next)
    {
        var end = load.Reports.Max(report => report.Finished);
        if (end is null)
        {
            var isOver = latest is not null || next is not null;
            var work = WorkOf(load.Machine, [.. load.Members, .. load.Companions]);
            end = isOver ? WorkEnd(load, work) : RunningEnd(load, work);
            if (latest > load.Start && latest < end)
            {
                end = latest;
            }
        }

        if (end > next?.Start)
        {
            faults.Refuse(PathOf(next.Reports[0].Row, "started"), $"{load.Machine.Quoted()} cannot run two loads at once, and that of "
                + $"progress[{load.Reports[0].Row.Index}] lasts until {shop.Loaded.FormatTime(end.Value)}; give the jobs of one load "
                + "the same start, or say when the first one finished");
        }

        return end;
    }

    /// <summary>The report with its machine; null if that cannot be told.</summary>
    private StepReport? Placed(StepReport report)
    {
        if (!report.IsOfSeveralLoads && (report.Machine ?? LikelyMachine(report.Step)) is { } machine)
        {
            return report with { Machine = machine };
        }

        if (report.Finished <= Now)
        {
            Unplaced[report.Step] = report;
        }
        else if (report.IsOfSeveralLoads)
        {
            var lots = string.Join(", ", shop.LotsWith(shop.JobOf(report.Step)).Select(lot => lot.Id)).Shortened();
            faults.Doubt(PathOf(report.Row, "job"), $"{report.Row.Entry.Job.Quoted()} is in lots, so name the one that is running: {lots}");
        }
        else
        {
            faults.Doubt(PathOf(report.Row, "machine"), $"several machines can do this step of {Name(report.Step)}, so name the one");
        }

        return null;
    }

    private string? LikelyMachine(JobStep step)
    {
        if (planned.GetValueOrDefault(step) is { } old && shop.MachineOf(old) is not null)
        {
            return old.Machine;
        }

        Machine[] able = [.. shop.Problem.Machines.Where(machine => shop.StepOf(step).DurationOn(machine) is not null).Take(2)];
        return able is [var only] ? only.Id : null;
    }

    /// <summary>The start of steps that state only their common end: as planned or as their work needs, after all before.</summary>
    private decimal StartOf(StepReport[] same, IEnumerable<StepReport> onMachine, ProgressLog log)
    {
        var machine = same[0].Machine!;
        var end = same[0].Finished!.Value;
        var old = planned.GetValueOrDefault(same[0].Step);
        bool IsSameLoad(StepReport other) => other.Started < end
            && (other.Finished == end || (other.Finished is null && old is not null && old.Operations.Contains(other.Step)));

        if (onMachine.FirstOrDefault(IsSameLoad)?.Started is { } stated)
        {
            return stated;
        }

        var start = old?.Machine == machine && old.Start < end && old.Start <= Now
            ? old.Start
            : end - WorkOf(machine, [.. same.Select(report => report.Step)]);
        var before = same.SelectMany(report => Enumerable.Range(1, report.Step.Step - 1).Select(step => report.Step with { Step = step }))
            .Select(log.Reports.GetValueOrDefault).Concat(onMachine).Select(report => report?.Finished).Where(time => time < end);
        return Math.Min(Now, before.Append(start).Max()!.Value);
    }

    /// <summary>On a machine that its route does not name, a step is taken to need its longest time.</summary>
    private decimal WorkOf(string id, JobStep[] members)
    {
        var machine = shop.MachineNamed(id);
        decimal Alone(JobStep member) =>
            shop.WorkOf(machine, [member]) ?? shop.StepOf(member).On.Max(on => on.Duration + shop.JobOf(member).PieceTimeAt(on));

        JobStep[] known = [.. members.Where(shop.IsKnown)];
        return shop.WorkOf(machine, known) ?? known.Max(Alone);
    }

    private decimal WorkEnd(ReportedLoad load, decimal work)
    {
        var machine = shop.MachineNamed(load.Machine)!;
        var hours = shop.HoursOf(machine);
        return (machine.Pauses ? hours.FirstRun(load.Start, work)?.End : hours.EndOf(load.Start, work)) ?? load.Start + work;
    }

    /// <summary>A load that is said to be running waits out any downtime, and ends no sooner than now.</summary>
    private decimal? RunningEnd(ReportedLoad load, decimal work)
    {
        var machine = shop.MachineNamed(load.Machine)!;
        var end = WorkEnd(load, work);
        var row = load.Reports[0].Row;
        foreach (var down in Intervals.Merge(shop.Loaded.Calendars?.DowntimeOf(machine) ?? []))
        {
            if (down.From < load.Start || down.From >= end || (machine.Pauses && down.To is not null))
            {
                continue;
            }

            var outage = $"{machine.Id.Quoted()} is down from {shop.Loaded.FormatTime(down.From)}";
            if (down.To is not { } back)
            {
                faults.Warn(PathOf(row, "started"), $"{outage} for good, so this load must be redone");
                return null;
            }

            end += back - down.From;
            faults.Warn(PathOf(row, "started"), $"{outage}, so this load is taken to resume at {shop.Loaded.FormatTime(back)}; "
                + "if it must be redone, say that it has not started");
        }

        return Math.Max(end, Now);
    }
}
