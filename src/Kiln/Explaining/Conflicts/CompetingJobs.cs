using Kiln.Bounds;
using Kiln.Instances;

namespace Kiln.Explaining.Conflicts;

/// <summary>
/// Guesses which jobs stand in a job's way: those linked to it, and those most tied to its machines and
/// resources at the times when it needs them.
/// </summary>
internal sealed class CompetingJobs
{
    private readonly Instance instance;
    private readonly JobTimes times;
    private readonly long[] latest;

    public CompetingJobs(Instance instance)
    {
        this.instance = instance;
        times = new JobTimes(instance);
        latest = LatestEnds.Of(instance, times);
    }

    /// <summary>How much later than at its earliest the job's tightest step may end.</summary>
    public long Slack(int job) => Steps(job).Min(operation => latest[operation] - times.End[operation]);

    /// <summary>The job, then its competitors, the closest first. A pinned competitor brings the other jobs of its pin.</summary>
    public int[] Of(int job)
    {
        var closestFirst =
            from competitor in Enumerable.Range(0, latest.Length)
            let isOwn = instance.Operations[competitor].Job == job
            let pressure = isOwn
                ? double.PositiveInfinity
                : Steps(job).Max(own => AreLinked(own, competitor) ? double.MaxValue : Pressure(own, competitor))
            where pressure > 0
            orderby pressure descending
            from member in times.Pins[competitor]?.Operations ?? [competitor]
            select instance.Operations[member].Job;
        return [.. closestFirst.Prepend(job).Distinct()];
    }

    private IEnumerable<int> Steps(int job) => Enumerable.Range(instance.Jobs[job].First, instance.Jobs[job].Steps);

    private bool AreLinked(int one, int other) => instance.Has(Rules.Links)
        && (instance.Precedences.Into(one).ToArray().Any(arc => arc.From == other)
            || instance.Precedences.OutOf(one).ToArray().Any(arc => arc.To == other));

    /// <summary>
    /// What the operation's job holds at that step, and what its first machine needs, which the others most likely do too.
    /// </summary>
    private IEnumerable<int> Resources(int index)
    {
        var operation = instance.Operations[index];
        var held = instance.Jobs[operation.Job].Needs.Where(need => need.From <= index && index <= need.To);
        return held.Select(need => need.Resource).Concat(instance.Machines[operation.Machines[0]].Needs.Select(need => need.Resource));
    }

    /// <summary>How long the competitor would take on the operation's machines and in its window, if it were placed at random.</summary>
    private double Pressure(int own, int competitor)
    {
        var overlap = Math.Min(latest[own], latest[competitor]) - Math.Max(times.Head[own], times.Head[competitor]);
        var machines = times.Pins[competitor] is { } pin ? [pin.Machine] : instance.Operations[competitor].Machines;
        var shared = overlap <= 0 ? 0 : machines.Count(machine => instance.Operations[own].DurationOn(machine) > 0);
        if (overlap > 0 && instance.Resources.Length > 0 && Resources(own).Intersect(Resources(competitor)).Any())
        {
            shared = machines.Length;
        }

        return (double)overlap / Math.Max(1, latest[competitor] - times.Head[competitor]) * shared / machines.Length
            * instance.Operations[competitor].Shortest;
    }
}
