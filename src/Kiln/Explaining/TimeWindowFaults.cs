using Kiln.Bounds;
using Kiln.Instances;

namespace Kiln.Explaining;

/// <summary>Finds jobs whose earliest times miss a machine's last window, a pin, a waiting limit or their deadline.</summary>
internal sealed class TimeWindowFaults
{
    private readonly Instance instance;
    private readonly JobTimes times;
    private readonly long[] latestEnds;

    private TimeWindowFaults(Instance instance, JobTimes times, long[] latestEnds)
    {
        this.instance = instance;
        this.times = times;
        this.latestEnds = latestEnds;
    }

    public static Validity Validity { get; } = Validity.Version2;

    /// <summary>The first fault of each job that has one.</summary>
    public static IEnumerable<string> Find(Instance instance, JobTimes times, long[] latestEnds) => Validity.HoldsFor(instance)
        ? instance.Jobs.Select(new TimeWindowFaults(instance, times, latestEnds).FirstFault).OfType<string>()
        : [];

    private static string? FirstAlongRoute(JobData job, Func<int, string?> faultOf) =>
        Enumerable.Range(job.First, job.Steps).Select(faultOf).FirstOrDefault(fault => fault is not null);

    private string? FirstFault(JobData job)
    {
        // A step that is never ready waits for one that finds no window, and that one is named in its own job.
        var isStranded = times.Ready.AsSpan(job.First, job.Steps).Contains(Instance.Never);
        var fault = FirstAlongRoute(job, index =>
            times.Ready[index] == Instance.Never ? null : FindsNoWindow(index) ?? MissesItsPin(index) ?? WaitsTooLongAfterPin(index));
        return fault is not null || isStranded ? fault : MissesDeadline(job) ?? FirstAlongRoute(job, WaitsTooLong);
    }

    private string? FindsNoWindow(int index)
    {
        if (times.End[index] < Instance.Never)
        {
            return null;
        }

        var operation = instance.Operations[index];
        var staffed = operation.Machines.Any(machine => instance.Machines[machine].Staffed is not null);
        var pauses = operation.Machines.All(machine => instance.Machines[machine].Pauses);
        return $"{instance.Name(index)} takes {instance.Length(operation.Shortest)} and is ready at {instance.Time(times.Ready[index])}, "
            + $"but from then on {instance.Stated(index).Places()} {(pauses ? "is not open for that long" : "has no window that long")}"
            + (staffed ? " with a staffed start and end" : "");
    }

    private string? MissesItsPin(int index) => times.Pins[index] is { } pin && pin.Start < times.Ready[index]
        ? $"{instance.Name(pin)} holds {instance.Name(index)}, which cannot start before {instance.Time(times.Ready[index])}"
        : null;

    private string? WaitsTooLongAfterPin(int index)
    {
        foreach (var arc in instance.Precedences.Into(index))
        {
            if (times.Pins[arc.From] is { } pin && !instance.Machines[pin.Machine].Holds && times.Head[index] - pin.End > arc.MaxWait)
            {
                return $"{instance.Name(index)} may wait at most {instance.Length(arc.MaxWait)} after {instance.Name(pin)} ends at "
                    + $"{instance.Time(pin.End)}, but cannot start before {instance.Time(times.Head[index])}";
            }
        }

        return null;
    }

    private string? MissesDeadline(JobData job)
    {
        if (times.End[job.Last] <= job.Deadline)
        {
            return null;
        }

        int[] awaited = [.. Enumerable.Range(job.First, job.Steps).SelectMany(step => instance.Precedences.Into(step).ToArray())
            .Where(arc => arc.From < job.First || arc.From > job.Last).Select(arc => instance.Operations[arc.From].Job)];
        var circumstances = awaited.Length > 0 ? $"after waiting for {instance.NameJobs(awaited)}" : "even with the shop to itself";
        return $"job {instance.JobOf(job.Last).Id} cannot be complete before {instance.Time(times.End[job.Last])} {circumstances}, "
            + $"but its deadline is {instance.Time(job.Deadline)}";
    }

    private string? WaitsTooLong(int index)
    {
        foreach (var arc in instance.Precedences.Into(index))
        {
            if (times.Head[index] - latestEnds[arc.From] > arc.MaxWait)
            {
                var start = times.Pins[index] is { } pin
                    ? $"is in {instance.Name(pin)}"
                    : $"cannot start before {instance.Time(times.Head[index])}";
                var predecessor = arc.From == instance.Operations[index].Previous ? "the step before" : instance.Name(arc.From);
                return $"{instance.Name(index)} {start} and may wait at most {instance.Length(arc.MaxWait)}, "
                    + $"but {predecessor} must end by {instance.Time(latestEnds[arc.From])}";
            }
        }

        return null;
    }
}
