using Kiln.Instances;

namespace Kiln.Exact.FlowShop;

/// <summary>Jobs that go down a line together, and what they need as one. The arrays are indexed by step.</summary>
/// <param name="Jobs">A bit for each job.</param>
/// <param name="Durations">The longest member's.</param>
/// <param name="MinWaits">The longest that a member must wait before the step.</param>
/// <param name="MaxWaits">The shortest that a member may wait before the step.</param>
/// <param name="Release">The latest among the members.</param>
/// <param name="Due">The earliest among the members.</param>
/// <param name="Deadline">The earliest among the members.</param>
internal sealed record FlowBatch(int Jobs, long[] Durations, long[] MinWaits, long[] MaxWaits, long Release, long Due, long Deadline)
{
    /// <summary>The jobs' indices.</summary>
    public int[] Members { get; } = JobSets.Members((uint)Jobs);

    /// <summary>The batch of these jobs; null if a rule keeps them apart, and then it keeps every larger set apart too.</summary>
    public static FlowBatch? Of(Instance instance, int[] members)
    {
        var jobs = Array.ConvertAll(members, job => instance.Jobs[job]);
        var steps = jobs[0].Steps;
        var durations = new long[steps];
        var minWaits = new long[steps];
        var maxWaits = new long[steps];
        for (var step = 0; step < steps; step++)
        {
            var operations = Array.ConvertAll(jobs, job => instance.Operations[job.First + step]);
            var machine = instance.Machines[operations[0].Machines[0]];
            var duration = operations.Max(operation => operation.Shortest);
            durations[step] = duration;
            minWaits[step] = operations.Max(each => each.MinWait);
            maxWaits[step] = operations.Min(each => each.MaxWait);
            var fits = machine.Batches
                && machine.Capacity.Index().All(limit => operations.Sum(each => each.Size[limit.Index]) <= limit.Item);
            if ((jobs.Length > 1 && !fits) || minWaits[step] > maxWaits[step]
                || operations.Any(operation => operation.Family != operations[0].Family || operation.MaxDuration < duration))
            {
                return null;
            }
        }

        return new FlowBatch(
            (int)JobSets.Of(members), durations, minWaits, maxWaits,
            jobs.Max(job => job.Release), jobs.Min(job => job.Due), jobs.Min(job => job.Deadline));
    }

    /// <summary>Its earliest end at every step on machines that are free from the given times; false if it has no valid times.</summary>
    public bool TryTime(MachineData[] machines, long[] free, long[] ends)
    {
        Array.Clear(ends);
        for (var step = 0; step < ends.Length;)
        {
            var arrival = step == 0 ? Release : ends[step - 1] + MinWaits[step];
            var ready = Math.Max(Math.Max(arrival, free[step]), Calendar.StartToEndAt(machines[step], ends[step], Durations[step]));
            var start = Calendar.EarliestStart(machines[step], ready, 0, Durations[step]);
            if (start >= Instance.Never)
            {
                return false;
            }

            ends[step] = Calendar.End(machines[step], start, Durations[step]);
            if (step > 0 && start - ends[step - 1] > MaxWaits[step])
            {
                // Too long a wait: the step before must end later.
                ends[step - 1] = start - MaxWaits[step];
                step--;
            }
            else
            {
                step++;
            }
        }

        return ends[^1] <= Deadline;
    }
}
