using Kiln.Bounds;
using Kiln.Instances;

namespace Kiln.Formats.Reports;

/// <summary>
/// Accounts for a job's time in a plan: its hold-ups, its shortest durations and its least waits add up to its finish exactly.
/// It tells what the job waited for in this plan, which is not a promise that removing the cause would gain as much.
/// </summary>
internal sealed class DelayCauses
{
    private const int MostMachines = 3;

    private readonly LoadedProblem loaded;
    private readonly Instance instance;
    private readonly Lane[] lanes;
    private readonly LaneTimes?[] laneTimes;

    /// <summary>For each operation, where it runs.</summary>
    private readonly (int Lane, int Place)[] places;

    /// <summary>For each batch, when the last of its members is there.</summary>
    private readonly decimal[][] gathered;

    public DelayCauses(LoadedProblem loaded, Lane[] lanes)
    {
        (this.loaded, this.lanes, instance) = (loaded, lanes, loaded.Problem.Instance);
        laneTimes = new LaneTimes?[lanes.Length];
        places = new (int, int)[instance.Operations.Length];
        foreach (var (machine, lane) in lanes.Index())
        {
            foreach (var (place, batch) in lane.Batches.Index())
            {
                Array.ForEach(batch.Members, member => places[OperationOf(member)] = (machine, place));
            }
        }

        decimal Gathered(ReportBatch batch) => batch.Members.Max(member => Ready(OperationOf(member)));
        gathered = Array.ConvertAll(lanes, lane => Array.ConvertAll(lane.Batches, Gathered));
    }

    private JobTimes Earliest => field ??= new JobTimes(instance);

    private string Given => instance.Pins.Length == 0 ? "" : loaded.Replan is null ? ", given the pins" : ", given the work that was kept";

    /// <summary>A sentence if one of these jobs cannot be on time even with the shop to itself; otherwise null.</summary>
    public string? Alone(IEnumerable<int> jobs, decimal due) =>
        instance.ToTime(jobs.Max(job => Earliest.End[instance.Jobs[job].Last])) is var finish && finish > due
            ? $"It could not be on time even with the shop to itself{Given}: it cannot finish before {loaded.When(finish)}."
            : null;

    /// <summary>One entry for each cause, the longest first.</summary>
    public HoldUp[] Of(int job)
    {
        var data = instance.Jobs[job];
        var release = instance.ToTime(data.Release);
        var losses = Enumerable.Range(data.First, data.Steps)
            .SelectMany(operation => Losses(operation).Select(loss => (loss.Cause, loss.Time, Machine: lanes[places[operation].Lane].Name)))
            .Append((Cause: IsHeldByReplan(data.First) ? Cause.Replan : Cause.Release, Time: release, Machine: ""));
        return [.. losses.Where(loss => loss.Time > 0).GroupBy(loss => loss.Cause).Select(same =>
        {
            var time = Decimals.Trim(same.Sum(loss => loss.Time));
            string[] machines = [.. same.OrderByDescending(loss => loss.Time).Select(loss => loss.Machine).Distinct()];
            var named = string.Join(", ", machines.Take(MostMachines)) + (machines.Length > MostMachines ? " and others" : "");
            return new HoldUp(same.Key, time, loaded.FormatLength(time), Describe(same.Key, named, release));
        }).OrderByDescending(holdUp => holdUp.Time)];
    }

    private string Describe(Cause cause, string machines, decimal release) => cause switch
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
        _ => $"held back on {machines} to suit other steps or the goal",
    };

    /// <summary>Follows the wait for one step through what must happen in turn: the queue, the setup, the calendar, the load.</summary>
    private IEnumerable<(Cause Cause, decimal Time)> Losses(int operation)
    {
        var (machine, place) = places[operation];
        var (batch, times) = (lanes[machine].Batches[place], laneTimes[machine] ??= new LaneTimes(lanes[machine]));
        var (ready, previous) = (Ready(operation), place == 0 ? 0 : lanes[machine].Batches[place - 1].End);

        var free = Math.Max(ready, previous);
        var (setups, shut) = (times.Setups.Within(ready, free), times.Shut(ready, free));
        var setUp = Math.Max(free, previous + batch.Setup);
        var open = Opening(machine, batch, setUp);
        var complete = Math.Max(open, gathered[machine][place]);
        var possible = Opening(machine, batch, complete);
        yield return (Cause.Machine, free - ready - setups - shut);
        yield return (Cause.Setup, setups + setUp - free);
        yield return (Cause.ClosedHours, shut + open - setUp + possible - complete);
        yield return (Cause.BatchMates, complete - open);
        yield return (batch.Pinned ? Cause.Pin : Cause.HeldBack, batch.Start - possible);
        yield return (Cause.Replan, IsHeldByReplan(operation) ? instance.ToTime(instance.Operations[operation].MinWait) : 0);

        var own = instance.ToTime(instance.Operations[operation].DurationOn(machine));
        yield return (Cause.LongerMate, batch.End - batch.Start - own);
        yield return (Cause.SlowerMachine, own - instance.ToTime(instance.Operations[operation].Shortest));
    }

    /// <summary>The first start from a time on that the machine's hours allow this batch.</summary>
    private decimal Opening(int machine, ReportBatch batch, decimal from)
    {
        var start = Calendar.EarliestStart(instance.Machines[machine], Ticks(from), Ticks(batch.Setup), Ticks(batch.End - batch.Start));
        return Math.Max(from, instance.ToTime(Math.Min(start, Ticks(batch.Start))));
    }

    /// <summary>A replan keeps work out of the past by raising its release or its least wait, neither of which the user wrote.</summary>
    private bool IsHeldByReplan(int operation) => loaded is { Replan: not null, Past: { } past } && Ready(operation) == past.Opens;

    private long Ticks(decimal time) => (long)(time / instance.Tick);

    private int OperationOf(Member member) => instance.Jobs[member.Job].First + member.Step - 1;

    private decimal Ready(int operation)
    {
        var data = instance.Operations[operation];
        return data.IsFirst
            ? instance.ToTime(instance.Jobs[data.Job].Release)
            : lanes[places[operation - 1].Lane].Batches[places[operation - 1].Place].End + instance.ToTime(data.MinWait);
    }
}
