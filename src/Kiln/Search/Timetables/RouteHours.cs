using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>
/// Looks ahead along a route to nights and weekends, as if the job had the shop to itself. These are estimates: they leave out setups, and
/// a longer batch may carry a step to a staffed end that it would miss alone.
/// </summary>
internal sealed class RouteHours
{
    /// <summary>It looks at most so many steps ahead, and takes the machines to be open after that.</summary>
    private const int MostSteps = 8;

    private readonly Instance instance;
    private readonly long[] tails;
    private readonly bool hasCalendars;

    /// <summary>For each operation, one of its machines for each different calendar among them.</summary>
    private readonly int[][] calendars;

    public RouteHours(Instance instance, long[] tails)
    {
        this.instance = instance;
        this.tails = tails;
        hasCalendars = instance.Has(Rules.Available | Rules.Staffed);
        var known = instance.Operations.Select(operation => operation.Eligibility).Distinct().ToDictionary(set => set, DifferentCalendars);
        calendars = Array.ConvertAll(instance.Operations, operation => known[operation.Eligibility]);
        DueEnd = new long[instance.Operations.Length];
        foreach (var job in instance.Jobs)
        {
            var end = job.Due;
            for (var index = job.Last; index != OperationData.None; index = instance.Operations[index].Previous)
            {
                DueEnd[index] = end;
                end = job.HasDue ? LatestStart(index, end) - instance.Operations[index].MinWait : end;
            }
        }
    }

    /// <summary>For each operation, the last end that still lets its job be complete on time.</summary>
    public long[] DueEnd { get; }

    /// <summary>When the job is complete if this operation ends then. The working hours count only if they make it late.</summary>
    public long Completion(int operation, long end)
    {
        if (end <= DueEnd[operation] || !hasCalendars)
        {
            return end + tails[operation];
        }

        for (var count = 0; count < MostSteps && !instance.Operations[operation].IsLast; count++)
        {
            operation = instance.Operations[operation].Next;
            var ready = end + instance.Operations[operation].MinWait;
            end = Instance.Never;
            foreach (var machine in calendars[operation])
            {
                var duration = instance.Operations[operation].DurationOn(machine);
                var start = Calendar.EarliestStart(instance.Machines[machine], ready, 0, duration);
                end = Math.Min(end, start < Instance.Never ? Calendar.End(instance.Machines[machine], start, duration) : ready + duration);
            }
        }

        return end + tails[operation];
    }

    /// <summary>
    /// No end from this time on and before the returned one lets the steps tied to the operation follow it in time. It may be never.
    /// </summary>
    public long EndThatTiesAllow(int operation, long end, int stepsAhead = MostSteps)
    {
        var index = instance.Operations[operation].Next;
        if (!hasCalendars || stepsAhead == 0 || index == OperationData.None || instance.Operations[index].MaxWait == Instance.Never)
        {
            return end;
        }

        var next = instance.Operations[index];
        var first = Instance.Never;
        foreach (var machine in calendars[index])
        {
            var data = instance.Machines[machine];
            var duration = next.DurationOn(machine);
            var start = Calendar.EarliestStart(data, end + next.MinWait, 0, duration);
            if (start < Instance.Never)
            {
                var allowed = EndThatTiesAllow(index, Calendar.End(data, start, duration), stepsAhead - 1);
                first = Math.Min(first, allowed >= Instance.Never
                    ? allowed : Math.Max(start, Calendar.StartToEndAt(data, allowed, duration)));
            }
        }

        return first >= Instance.Never / 2 ? 2 * Instance.Never : Math.Max(end, first - next.MaxWait);
    }

    private long LatestStart(int operation, long end)
    {
        if (!hasCalendars)
        {
            return end - instance.Operations[operation].Shortest;
        }

        return calendars[operation].Max(machine =>
            Calendar.LatestStart(instance.Machines[machine], end, 0, instance.Operations[operation].DurationOn(machine)));
    }

    private int[] DifferentCalendars(Eligibility set)
    {
        var different = new List<int>();
        foreach (var machine in set.Machines)
        {
            if (!different.Exists(other => Calendar.AreSame(instance.Machines[machine], instance.Machines[other])))
            {
                different.Add(machine);
            }
        }

        return [.. different];
    }
}
