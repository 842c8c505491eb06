using Kiln.Validation;
using static Kiln.Planning.Replanning.ProgressFaults;

namespace Kiln.Planning.Replanning;

/// <summary>What the rows say about one step of one lot. It has at least one of its times.</summary>
internal sealed record StepReport(ProgressRow Row, JobStep Step, string? Machine, decimal? Started, decimal? Finished)
{
    /// <summary>Whether the row names a whole order that cannot have run as one load.</summary>
    public bool IsOfSeveralLoads { get; init; }
}

/// <summary>Reads the rows of progress from the top down, and keeps the last word on each step of each lot.</summary>
internal sealed class ProgressLog
{
    private readonly ShopIndex shop;
    private readonly ProgressFaults faults;

    /// <summary>The steps that are said not to have begun.</summary>
    private readonly HashSet<JobStep> notStarted = [];

    public ProgressLog(ShopIndex shop, ProgressFaults faults)
    {
        this.shop = shop;
        this.faults = faults;
        foreach (var row in shop.Past.Progress)
        {
            foreach (var job in JobsOf(row))
            {
                Read(row, job);
            }
        }
    }

    public Dictionary<JobStep, StepReport> Reports { get; } = [];

    /// <summary>The jobs of the earlier plan, with their orders, and those that scrap has done away with.</summary>
    private HashSet<string> FormerJobs => field ??=
    [
        .. shop.Past.Loads.SelectMany(load => load.Operations, (_, member) => member.Job),
        .. shop.Past.Lots.Select(lot => lot.Order),
        .. shop.Past.Scrapped.SelectMany(scrap => new[] { scrap.Job, scrap.Order }),
    ];

    /// <summary>The orders that are set aside, or have no pieces left.</summary>
    private HashSet<string> UnplannedOrders => field ??=
        [.. shop.Loaded.Shop.Orders.Select(order => order.Id).Where(id => !shop.JobsNamed(id).Any())];

    /// <summary>Whether a step is said not to have begun, or follows one that is.</summary>
    public bool IsOpen(JobStep step) => notStarted.Count > 0 && shop.IsKnown(step)
        && Enumerable.Range(1, step.Step).Any(number => notStarted.Contains(step with { Step = number }));

    /// <summary>Takes a step and those after it as not begun, whatever was said of them before.</summary>
    public void Reopen(JobStep step)
    {
        notStarted.Add(step);
        for (var later = step.Step; later <= shop.JobOf(step).Operations.Length; later++)
        {
            Reports.Remove(step with { Step = later });
        }
    }

    private Job[] JobsOf(ProgressRow row)
    {
        var name = row.Entry.Job;
        Job[] jobs = [.. shop.JobsNamed(name)];
        if (jobs.Length > 0 || FormerJobs.Contains(name) || UnplannedOrders.Contains(ShopProgress.OrderOfLot(name)))
        {
            return jobs;
        }

        if (row.Finished is not null && shop.Past.ConfirmedAt is not null)
        {
            // The order may have left the list before the earlier replan.
            faults.Warn(PathOf(row, "job"), $"there is no job {name.Quoted()}, so the row is passed over; delete it if that job is done");
        }
        else
        {
            var hint = Suggestions.Hint(name, shop.Problem.Jobs.Select(job => job.Id));
            faults.Doubt(PathOf(row, "job"), $"there is no job {name.Quoted()}{hint}");
        }

        return [];
    }

    private void Read(ProgressRow row, Job job)
    {
        var count = job.Operations.Length;
        var number = row.Entry.Step ?? (count == 1 ? 1 : 0);
        var step = new JobStep(job.Id, number);
        if (!shop.IsKnown(step))
        {
            var lack = row.Entry.Step is null ? "so the step must be given" : $"so there is no step {number}";
            faults.Refuse(PathOf(row, "step"), $"job {row.Entry.Job.Quoted()} has {count} {(count == 1 ? "step" : "steps")}, {lack}");
        }
        else if (row.Entry.HasNotStarted)
        {
            if (Enumerable.Range(number + 1, count - number).Any(later => Reports.ContainsKey(step with { Step = later })))
            {
                faults.Warn(PathOf(row, "started"), $"{Name(step)} is planned again from this step on, though a later one has run");
            }

            Reopen(step);
        }
        else if (row.Started > shop.Past.Now)
        {
            faults.Refuse(PathOf(row, "started"), $"{row.Entry.Started} is after the time of the replan, "
                + $"{shop.Loaded.FormatTime(shop.Past.Now)}; to fix a start that lies ahead, pin the load");
        }
        else if ((row.Started ?? row.Finished) is not null)
        {
            var isOfSeveralLoads = row.Entry.Job != job.Id && shop.LotsWith(job).Skip(1).Any() && !TakesWhole(row.Entry.Machine, step);
            Add(new StepReport(row, step, row.Entry.Machine, row.Started, row.Finished) { IsOfSeveralLoads = isOfSeveralLoads });
        }
    }

    private bool TakesWhole(string? machine, JobStep step)
    {
        var order = shop.JobOf(step).Whole;
        var size = order.SizeAt(order.Operations[step.Step - 1]);
        return machine is not null && shop.MachineNamed(machine)?.Capacity is { } capacity
            && !capacity.Dimensions.Any(limit => size[limit.Key] > limit.Value);
    }

    private void Add(StepReport report)
    {
        var step = report.Step;
        notStarted.Remove(step);
        if (IsOpen(step))
        {
            faults.Refuse(PathOf(report.Row, "step"), $"{Name(step)} cannot have got this far, since a row above says that an "
                + "earlier step has not started; correct one of the two");
            return;
        }

        if (!Reports.TryGetValue(step, out var earlier))
        {
            Reports[step] = report;
        }
        else if (report.Started >= earlier.Finished)
        {
            ForgetFirstRun(report);
            Reports[step] = report;
        }
        else if (Differ(earlier.Machine, report.Machine) || Differ(earlier.Started, report.Started)
            || Differ(earlier.Finished, report.Finished) || report.Finished <= earlier.Started)
        {
            faults.Refuse(PathOf(report.Row, ""), $"this differs from progress[{earlier.Row.Index}], which is the same step of "
                + $"{Name(step)}; a step that is redone starts after its first run has finished");
        }
        else
        {
            Reports[step] = report with
            {
                Machine = report.Machine ?? earlier.Machine,
                Started = report.Started ?? earlier.Started,
                Finished = report.Finished ?? earlier.Finished,
            };
        }
    }

    /// <summary>The later steps that ran before a step was redone have to be redone too.</summary>
    private void ForgetFirstRun(StepReport redone)
    {
        for (var later = redone.Step.Step + 1; later <= shop.JobOf(redone.Step).Operations.Length; later++)
        {
            if (Reports.GetValueOrDefault(redone.Step with { Step = later }) is { } old && (old.Started ?? old.Finished) <= redone.Started)
            {
                Reports.Remove(old.Step);
            }
        }
    }

    private static bool Differ(object? one, object? other) => one is not null && other is not null && !one.Equals(other);
}
