using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>What the earlier steps of a segment leave to a later one, given one place for each of them.</summary>
/// <param name="Ready">It starts no sooner.</param>
/// <param name="FreeStartUntil">Starting later would delay one of them further than it can go freely.</param>
/// <param name="LatestEnd">Ending later would keep a resource that one of them took for longer than it is free.</param>
internal record struct Leeway(long Ready, long FreeStartUntil, long LatestEnd);

/// <summary>
/// What ties a step to earlier steps of its segment, beyond the wait after the one just before it: links that span several steps, and
/// shared resources that its job has held since.
/// </summary>
internal sealed class SegmentTies(SegmentStep step, Bookings? bookings)
{
    private readonly List<(SegmentStep Earlier, long MinWait, long MaxWait)> links = [];
    private readonly List<(SegmentStep Earlier, JobNeedData Need)> needs = [];

    public bool IsEmpty => links.Count + needs.Count == 0;

    public void Clear()
    {
        links.Clear();
        needs.Clear();
    }

    public void AddLink(SegmentStep earlier, in Arc arc)
    {
        links.Add((earlier, arc.MinWait, arc.MaxWait));
        earlier.Beam.IsTiedToNext |= arc.MaxWait != Instance.Never;
    }

    /// <summary>Adds a need that begins at an earlier step and ends at this one.</summary>
    public void AddNeed(SegmentStep earlier, in JobNeedData need) => needs.Add((earlier, need));

    /// <summary>Narrows the leeway by what follows from a place of the step before, and from the places that lead to it.</summary>
    public void Narrow(ref Leeway leeway, in Slot parent)
    {
        foreach (var (earlier, minWait, maxWait) in links)
        {
            var slot = PlaceOf(earlier, parent, out var awaitedAt);
            leeway.Ready = Math.Max(leeway.Ready, slot.End + minWait);
            leeway.FreeStartUntil = Math.Min(leeway.FreeStartUntil, Math.Max(slot.End, Math.Min(slot.LatestEnd, awaitedAt)) + maxWait);
        }

        foreach (var (earlier, need) in needs)
        {
            leeway.LatestEnd = Math.Min(leeway.LatestEnd, FirstShortage(need, PlaceOf(earlier, parent, out _)) - need.After);
        }
    }

    /// <summary>
    /// Makes each earlier step whose tie would not last until these times run later, and returns the first; null if none.
    /// </summary>
    public SegmentStep? SetBack(in Slot parent, Interval times)
    {
        SegmentStep? first = null;
        foreach (var (earlier, _, maxWait) in links)
        {
            if (PlaceOf(earlier, parent, out _).End + maxWait < times.From)
            {
                earlier.SoughtEnd = Math.Max(earlier.SoughtEnd, times.From - maxWait);
                first = first?.Index < earlier.Index ? first : earlier;
            }
        }

        foreach (var (earlier, need) in needs)
        {
            var slot = PlaceOf(earlier, parent, out _);
            if (FirstShortage(need, slot) is var shortage && shortage < times.To + need.After)
            {
                earlier.SoughtStart = Math.Max(slot.Start + 1, shortage);
                first = first?.Index < earlier.Index ? first : earlier;
            }
        }

        return first;
    }

    private long FirstShortage(in JobNeedData need, in Slot taken) =>
        bookings![need.Resource].FirstShortage(taken.Start, Instance.Never, need.Amount);

    /// <summary>The place of an earlier step on the way to a place of the step before, and when the step after it needs it done.</summary>
    private Slot PlaceOf(SegmentStep earlier, Slot slot, out long awaitedAt)
    {
        awaitedAt = Instance.Never;
        for (var current = step.Before!; current != earlier; current = current.Before!)
        {
            awaitedAt = slot.Start - current.MinWait;
            slot = current.Before!.Beam.Slots[slot.Parent];
        }

        return slot;
    }
}
