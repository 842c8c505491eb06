using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>How often one propagation has timed a batch, and whether it is waiting to be timed again.</summary>
internal struct PropagationMark
{
    public long Round;
    public int Visits;
    public bool IsQueued;
}

/// <summary>
/// Makes a timetable keep every rule of time again by delaying batches, each as little as it can. A delay spreads to the next batch on
/// the machine and to the members' later steps, and a waiting limit spreads it backwards, so tied work moves as one piece until all of
/// it fits the working hours and the shared resources that are still free. No batch changes its place among the others.
/// </summary>
internal sealed class Propagator(Timetable timetable)
{
    /// <summary>Timing a batch takes about as long as looking at so many in a lane.</summary>
    private const int WorkPerVisit = 6;

    private readonly Instance instance = timetable.Instance;
    private readonly Shop shop = timetable.Shop;
    private readonly Precedences arcs = timetable.Instance.Precedences;
    private readonly Bookings? bookings = timetable.Bookings;
    private readonly PriorityQueue<TimedBatch, long> queue = new();

    /// <summary>
    /// Batches that delay each other in a circle never settle. Tied steps that do settle pass a delay along their route once for each
    /// closed stretch that they meet, which is seldom more than a few times.
    /// </summary>
    private readonly int mostVisits = 12 + (2 * Math.Min(timetable.Shop.MostSteps, 30));

    private long round = 1;

    /// <summary>Whether deadlines may be missed. Only a timetable that is meant to show what goes wrong sets this.</summary>
    public bool IgnoresDeadlines { get; set; }

    /// <summary>Marks a batch that may break a rule. A closed batch, or none, is passed over.</summary>
    public void Disturb(TimedBatch? batch) => Disturb(batch, batch?.Start ?? 0);

    /// <summary>Marks a batch to be timed in its turn. Those with earlier turns get the first pick of the shared resources.</summary>
    public void Disturb(TimedBatch? batch, long turn)
    {
        if (batch is { Members.Length: > 0, Mark.IsQueued: false })
        {
            batch.Mark.IsQueued = true;
            queue.Enqueue(batch, turn);
        }
    }

    /// <summary>
    /// Settles the marked batches. False if that is impossible, or would take more visits than the marked batches and this allowance
    /// need; the edits must then be undone.
    /// </summary>
    public bool Run(int allowance)
    {
        round++;
        var visitsLeft = allowance + (4 * queue.Count);
        var isValid = true;
        while (queue.TryDequeue(out var batch, out _))
        {
            batch.Mark.IsQueued = false;
            isValid = isValid && --visitsLeft >= 0 && Visit(batch);
        }

        return isValid;
    }

    /// <summary>Whether the batch keeps every rule of time where it is. Resources, and a pinned batch's setup, are not looked at.</summary>
    public bool IsSettled(TimedBatch batch)
    {
        var limits = LimitsOf(batch);
        var machine = instance.Machines[batch.Machine];
        var times = (limits with { LeastEnd = Math.Max(limits.LeastEnd, batch.End) }).EarliestTimes(machine, batch.Summary);
        return times == new Interval(batch.Start, batch.End) && MeetsDeadlines(batch);
    }

    /// <summary>Whether the batch leaves too little time for the setup of the next one on its machine.</summary>
    public bool CrowdsNext(TimedBatch batch) => batch.Next is { } next
        && Calendar.AfterSetup(instance.Machines[batch.Machine], batch.End, timetable.SetupOf(next).Time) > next.Start;

    /// <summary>How much later the batch could end without moving any other batch or missing a deadline.</summary>
    public long Slack(TimedBatch batch)
    {
        var machine = instance.Machines[batch.Machine];
        if (batch.IsPinned && !machine.Holds)
        {
            return 0;
        }

        var slack = batch.Next is { } next
            ? Calendar.SetupStart(machine, next.Start, timetable.SetupOf(next).Time) - batch.End : Instance.Never;
        if (batch.Behind is { } behind)
        {
            slack = Math.Min(slack, behind.Start - batch.Start);
        }

        foreach (var member in batch.Members)
        {
            slack = Math.Min(slack, shop.LatestEnd[member] - batch.End);
            foreach (ref readonly var arc in arcs.OutOf(member))
            {
                if (timetable.BatchOf(arc.To) is { } later)
                {
                    slack = Math.Min(slack, later.Start - arc.MinWait - batch.End);
                }
            }

            foreach (ref readonly var arc in arcs.Into(member))
            {
                if (arc.MaxWait != Instance.Never && timetable.BatchOf(arc.From) is { } earlier)
                {
                    slack = Math.Min(slack, earlier.End + arc.MaxWait - batch.Start);
                }
            }
        }

        timetable.Work += batch.Members.Length;
        return Math.Max(0, slack);
    }

    private bool Visit(TimedBatch batch)
    {
        timetable.Work += WorkPerVisit + batch.Members.Length;
        ref var mark = ref batch.Mark;
        mark.Visits = mark.Round == round ? mark.Visits + 1 : 1;
        mark.Round = round;
        var wasBooked = bookings is not null && batch.Claims.Count > 0;
        bookings?.Release(batch);
        var machine = instance.Machines[batch.Machine];
        var limits = LimitsOf(batch);
        var times = timetable.EarliestTimes(machine, batch.Summary, limits, batch.Members);
        if (batch.IsPinned && times.From != batch.Start)
        {
            // It cannot wait for a resource, so it is left for the booking to fail.
            times = limits.EarliestTimes(machine, batch.Summary);
        }

        if (mark.Visits > mostVisits || times.From >= Instance.Never || (batch.IsPinned && times.From != batch.Start))
        {
            return false;
        }

        if (times.From != batch.Start || times.To != batch.End || (batch.IsPinned && bookings is not null))
        {
            timetable.Retime(batch, times);
        }

        return MeetsDeadlines(batch) && DisturbNeighbours(batch) && (bookings is null || Book(batch, bookings, wasBooked));
    }

    /// <summary>
    /// A need that does not fit after all sends the batch where it begins past the shortage. A pinned batch that has never had what its
    /// machine needs goes on without it, and counts as a fault.
    /// </summary>
    private bool Book(TimedBatch batch, Bookings bookings, bool wasBooked)
    {
        if (bookings.BookMachineNeeds(batch) is var free and > 0 && (wasBooked || !batch.IsPinned))
        {
            return Delay(batch, free);
        }

        if (bookings.BookJobNeeds(batch) is { } shortage)
        {
            // The batch may hold the end of other needs, which are not booked yet.
            Disturb(batch, Math.Max(batch.Start, shortage.Free));
            return Delay(shortage.First, shortage.Free);
        }

        return true;
    }

    private bool Delay(TimedBatch batch, long start)
    {
        if (batch.IsPinned || start >= Instance.Never)
        {
            return false;
        }

        Disturb(batch);
        timetable.Retime(batch, Math.Max(start, batch.Start + 1));
        return true;
    }

    /// <summary>What the other batches allow. It never starts sooner than it does now, but a hold is no longer than it has to be.</summary>
    private BatchLimits LimitsOf(TimedBatch batch)
    {
        var setup = batch.IsPinned ? 0 : timetable.SetupOf(batch).Time;
        var ready = Math.Max(batch.Start, Calendar.AfterSetup(instance.Machines[batch.Machine], batch.Previous?.End ?? 0, setup));
        ready = Math.Max(ready, batch.Ahead?.Start ?? 0);
        var leastEnd = 0L;
        foreach (var member in batch.Members)
        {
            ready = Math.Max(ready, shop.EarliestStart[member]);
            foreach (ref readonly var arc in arcs.Into(member))
            {
                if (timetable.BatchOf(arc.From) is { } earlier)
                {
                    ready = Math.Max(ready, earlier.End + arc.MinWait);
                }
            }

            foreach (ref readonly var arc in arcs.OutOf(member))
            {
                if (arc.MaxWait != Instance.Never && timetable.BatchOf(arc.To) is { } later)
                {
                    leastEnd = Math.Max(leastEnd, later.Start - arc.MaxWait);
                }
            }
        }

        return new BatchLimits(ready, setup, leastEnd);
    }

    private bool MeetsDeadlines(TimedBatch batch)
    {
        foreach (var member in IgnoresDeadlines ? [] : batch.Members)
        {
            if (batch.End > shop.LatestEnd[member])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>False if the batch has run into the setup of a pinned one.</summary>
    private bool DisturbNeighbours(TimedBatch batch)
    {
        if (batch.Next is { } next && CrowdsNext(batch))
        {
            if (next.IsPinned && !batch.IsPinned)
            {
                return false;
            }

            Disturb(next);
        }

        if (batch.Behind?.Start < batch.Start)
        {
            Disturb(batch.Behind);
        }

        foreach (var member in batch.Members)
        {
            foreach (ref readonly var arc in arcs.OutOf(member))
            {
                if (timetable.BatchOf(arc.To) is { } later && later.Start < batch.End + arc.MinWait)
                {
                    Disturb(later);
                }
            }

            foreach (ref readonly var arc in arcs.Into(member))
            {
                if (arc.MaxWait != Instance.Never && timetable.BatchOf(arc.From) is { } earlier && earlier.End + arc.MaxWait < batch.Start)
                {
                    Disturb(earlier);
                }
            }
        }

        return true;
    }
}
