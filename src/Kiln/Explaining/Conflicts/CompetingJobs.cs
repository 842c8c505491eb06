using Kiln.Bounds;
using Kiln.Instances;

namespace Kiln.Explaining.Conflicts;

/// <summary>Guesses which jobs stand in a job's way: those most tied to its machines at the times when it needs them.</summary>
internal sealed class CompetingJobs
{
    private readonly Instance instance;
    private readonly JobTimes times;
    private readonly long[] latest;

    public CompetingJobs(Instance instance)
    {
        (this.instance, times) = (instance, new JobTimes(instance));
        latest = LatestEnds.Of(instance, times);
    }

    /// <summary>How much later than at its earliest the job's tightest step may end.</summary>
    public long Slack(int job) => Steps(job).Min(o => latest[o] - times.End[o]);

    /// <summary>The job, then its rivals, the closest first. A pinned rival brings the other jobs of its pin.</summary>
    public int[] Of(int job)
    {
        var closestFirst =
            from rival in Enumerable.Range(0, latest.Length)
            let isOwn = instance.Operations[rival].Job == job
            let pressure = isOwn ? double.PositiveInfinity : Steps(job).Max(own => Pressure(own, rival))
            where pressure > 0
            orderby pressure descending
            from member in times.Pins[rival]?.Operations ?? [rival]
            select instance.Operations[member].Job;
        return [.. closestFirst.Prepend(job).Distinct()];
    }

    private IEnumerable<int> Steps(int job) => Enumerable.Range(instance.Jobs[job].First, instance.Jobs[job].Steps);

    /// <summary>How long the rival would take on the operation's machines and in its window, if it were placed at random.</summary>
    private double Pressure(int own, int rival)
    {
        var overlap = Math.Min(latest[own], latest[rival]) - Math.Max(times.Head[own], times.Head[rival]);
        var machines = times.Pins[rival] is { } pin ? [pin.Machine] : instance.Operations[rival].Machines;
        var shared = overlap <= 0 ? 0 : machines.Count(machine => instance.Operations[own].DurationOn(machine) > 0);
        return (double)overlap / Math.Max(1, latest[rival] - times.Head[rival]) * shared / machines.Length
            * instance.Operations[rival].Shortest;
    }
}
