using Kiln.Bounds;
using Kiln.Instances;

namespace Kiln.Formats.Reports.Delays;

/// <summary>
/// Accounts for a job's time in a plan: its hold-ups, its shortest durations and its least waits add up to its finish exactly.
/// It tells what the job waited for in this plan, which is not a promise that removing the cause would gain as much.
/// </summary>
/// <param name="loaded">The problem as the schedule splits it.</param>
/// <param name="report">The checked schedule.</param>
/// <param name="chart">Its lanes and strips.</param>
internal sealed class DelayCauses(LoadedProblem loaded, CheckReport report, LaneBuilder chart)
{
    private const int MostMachines = 3;

    private bool? anyDependsOnItsSplit;

    private Instance Instance => loaded.Problem.Instance;

    private StepLosses Steps => field ??= new StepLosses(loaded, report, chart);

    private JobTimes Earliest => field ??= new JobTimes(Instance);

    private string Given => Instance.Pins.Length == 0 ? "" : loaded.Replan is null ? ", given the pins" : ", given the work that was kept";

    /// <summary>A sentence if one of these jobs cannot be on time even with the shop to itself; otherwise null.</summary>
    public string? Alone(IEnumerable<int> jobs, decimal due)
    {
        var finish = Instance.ToTime(jobs.Max(job => Earliest.End[Instance.Jobs[job].Last]));
        if (finish <= due)
        {
            return null;
        }

        // The earliest times are those of these lots. Other lots, of this order or of one that it waits for, might be quicker.
        var mayBeQuicker = Instance.Has(Rules.Links)
            ? anyDependsOnItsSplit ??= Enumerable.Range(0, Instance.Jobs.Length).Any(DependsOnItsSplit)
            : jobs.Any(DependsOnItsSplit);
        return mayBeQuicker
            ? null
            : $"It could not be on time even with the shop to itself{Given}: it cannot finish before {loaded.When(finish)}.";
    }

    /// <summary>One entry for each cause, the longest first.</summary>
    public HoldUp[] Of(int job)
    {
        var data = Instance.Jobs[job];
        var release = Instance.ToTime(data.Release);
        var losses = Enumerable.Range(data.First, data.Steps)
            .SelectMany(operation => Steps.Of(operation).Select(loss => (Loss: loss, Machine: Steps.LaneOf(operation).Name)))
            .Append((Loss: new Loss(Steps.IsHeldByReplan(data.First) ? Cause.Replan : Cause.Release, release), Machine: ""));
        return [.. losses.Where(entry => entry.Loss.Time > 0).GroupBy(entry => (entry.Loss.Cause, entry.Loss.Subject)).Select(same =>
        {
            var time = Decimals.Trim(same.Sum(entry => entry.Loss.Time));
            string[] machines = [.. same.OrderByDescending(entry => entry.Loss.Time).Select(entry => entry.Machine).Distinct()];
            var named = string.Join(", ", machines.Take(MostMachines)) + (machines.Length > MostMachines ? " and others" : "");
            return new HoldUp(same.Key.Cause, time, loaded.FormatLength(time), Describe(same.Key.Cause, same.Key.Subject, named, release));
        }).OrderByDescending(holdUp => holdUp.Time)];
    }

    private string Describe(Cause cause, string? subject, string machines, decimal release) => cause switch
    {
        Cause.Release => $"until its release at {loaded.When(release)}",
        Cause.Replan => "gone by before this replan",
        Cause.Machine => $"behind other loads on {machines}",
        Cause.Setup => $"waiting for setups on {machines}",
        Cause.ClosedHours => $"lost to closed or unstaffed hours on {machines}",
        Cause.BatchMates => $"waiting for the rest of its load on {machines}",
        Cause.LongerMate => $"sharing a load with a longer job on {machines}",
        Cause.SlowerMachine => $"running slower on {machines} than it could elsewhere",
        Cause.Pin => $"waiting for its pinned start on {machines}",
        Cause.Resource => $"waiting for the {subject} on {machines}",
        Cause.LinkedJob => $"waiting for the linked order {subject}",
        Cause.LinkedStep => $"keeping the least wait after its step {subject}",
        Cause.Heating => $"waiting for {machines} to heat up",
        Cause.Cooling => $"waiting for {machines} to cool down",
        Cause.MinLoad => $"waiting for enough work to fill the minimum load on {machines}",
        Cause.CheaperPower => $"waiting for cheaper power on {machines}",
        Cause.Hold => $"held in {machines} after the work was done",
        Cause.Pause => $"paused outside the working hours of {machines}",
        Cause.OtherPieces => $"spent on the other jobs' pieces in its load on {machines}",
        _ => $"held back on {machines} to suit other steps or the goal",
    };

    /// <summary>Whether a smaller lot is allowed, and would take less time or fit a machine that this one does not.</summary>
    private bool DependsOnItsSplit(int index)
    {
        var job = loaded.Problem.Jobs[index];
        return job.Whole.MinLot is not null && job.Operations.Index().Any(step =>
            Instance.Operations[Instance.Jobs[index].First + step.Index] is var data
            && (data.PieceTimes is not null
                || data.Machines.Length < loaded.Problem.Machines.Count(machine => step.Item.DurationOn(machine) is not null)));
    }
}
