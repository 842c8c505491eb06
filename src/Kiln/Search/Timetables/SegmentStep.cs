using System.Runtime.InteropServices;
using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>
/// One step of a segment that is being inserted. A segment is a run of consecutive steps of one job, or of several jobs that share a batch
/// at each. This holds the step's operations, what the work already placed demands of them, and the places found so far.
/// </summary>
internal sealed class SegmentStep(Timetable timetable, SegmentStep? before)
{
    /// <summary>The segment's previous step; null for its first.</summary>
    public SegmentStep? Before => before;

    /// <summary>Its place in the segment, from 0.</summary>
    public int Index { get; } = before is null ? 0 : before.Index + 1;

    public SegmentTies Ties => field ??= new SegmentTies(this, timetable.Bookings);

    public List<int> OperationList { get; } = [];

    public ReadOnlySpan<int> Operations => CollectionsMarshal.AsSpan(OperationList);

    /// <summary>The machines to try.</summary>
    public List<int> Machines { get; } = [];

    public Beam Beam { get; } = new();

    /// <summary>Whether it is the segment's last step.</summary>
    public bool IsLast { get; private set; }

    /// <summary>The batch that holds the operations already, as a pinned one does.</summary>
    public TimedBatch? Placed { get; private set; }

    /// <summary>The one batch that it may join, where the flow rule leaves no choice.</summary>
    public TimedBatch? Target { get; set; }

    /// <summary>Under the same-order rule, the batch that must not start later.</summary>
    public TimedBatch? Ahead { get; set; }

    /// <summary>Under the same-order rule, the batch that must not start sooner.</summary>
    public TimedBatch? Behind { get; set; }

    /// <summary>From the end of the segment's previous step.</summary>
    public long MinWait { get; private set; }

    /// <inheritdoc cref="MinWait"/>
    public long MaxWait { get; private set; }

    public long Ready { get; private set; }

    /// <summary>It must not end sooner, or a step that is already placed would wait too long.</summary>
    public long LeastEnd { get; private set; }

    /// <summary><see cref="LeastEnd"/>, raised while the segment's next step finds no place within its waiting limit.</summary>
    public long SoughtEnd { get; set; }

    /// <summary>Raised while a resource that its job takes here is not free until the step that gives it back.</summary>
    public long SoughtStart { get; set; }

    /// <summary>Starting later would delay a step that is already placed, through its waiting limit.</summary>
    public long FreeStartUntil { get; private set; }

    /// <summary>Ending later would delay a step that is already placed.</summary>
    public long FreeEndUntil { get; private set; }

    /// <summary>Ending later breaks a rule.</summary>
    public long LatestEnd { get; private set; }

    /// <summary>Ending later makes a job late.</summary>
    public long DueEnd { get; private set; }

    /// <summary>Reads the limits for <see cref="Operations"/> off the timetable.</summary>
    /// <param name="isLast">Whether it is the segment's last step.</param>
    /// <param name="ignoresDeadlines">Whether deadlines may be missed.</param>
    /// <param name="ignoresOtherSteps">See <see cref="InsertionPolicy.IgnoresOtherSteps"/>.</param>
    public void Prepare(bool isLast, bool ignoresDeadlines, bool ignoresOtherSteps)
    {
        var shop = timetable.Shop;
        IsLast = isLast;
        Placed = timetable.BatchOf(Operations[0]);
        Beam.IsTiedToNext = false;
        Ties.Clear();
        Target = Ahead = Behind = null;
        MinWait = Ready = LeastEnd = 0;
        MaxWait = FreeStartUntil = FreeEndUntil = LatestEnd = DueEnd = Instance.Never;
        foreach (var index in Operations)
        {
            var operation = shop.Instance.Operations[index];
            Ready = Math.Max(Ready, shop.EarliestStart[index]);
            LatestEnd = ignoresDeadlines ? LatestEnd : Math.Min(LatestEnd, shop.LatestEnd[index]);
            DueEnd = Math.Min(DueEnd, shop.Hours.DueEnd[index]);
            ReadArcs(index, ignoresOtherSteps);
            if (timetable.Bookings is { } bookings && !ignoresOtherSteps)
            {
                ReadNeedsEndingAt(index, bookings);
            }
        }
    }

    private void ReadArcs(int index, bool ignoresOtherSteps)
    {
        var operations = timetable.Instance.Operations;
        var operation = operations[index];
        foreach (ref readonly var arc in timetable.Instance.Precedences.Into(index))
        {
            var isOwn = operations[arc.From].Job == operation.Job;
            if (isOwn && before is not null && arc.From == operation.Previous)
            {
                MinWait = Math.Max(MinWait, arc.MinWait);
                MaxWait = Math.Min(MaxWait, arc.MaxWait);
            }
            else if (isOwn && Earlier(operation.Step - operations[arc.From].Step) is { } tied)
            {
                Ties.AddLink(tied, arc);
            }
            else if (!(isOwn && ignoresOtherSteps) && timetable.BatchOf(arc.From) is { } earlier)
            {
                Ready = Math.Max(Ready, earlier.End + arc.MinWait);
                FreeStartUntil = Math.Min(FreeStartUntil, earlier.End + arc.MaxWait);
            }
        }

        foreach (ref readonly var arc in timetable.Instance.Precedences.OutOf(index))
        {
            var isIgnored = ignoresOtherSteps ? operations[arc.To].Job == operation.Job : !IsLast && arc.To == operation.Next;
            if (!isIgnored && timetable.BatchOf(arc.To) is { } later)
            {
                LeastEnd = Math.Max(LeastEnd, later.Start - arc.MaxWait);
                FreeEndUntil = Math.Min(FreeEndUntil, later.Start - arc.MinWait);
            }
        }
    }

    /// <summary>A need of which both ends are placed is booked already.</summary>
    private void ReadNeedsEndingAt(int index, Bookings bookings)
    {
        var operations = timetable.Instance.Operations;
        foreach (var need in timetable.Instance.Jobs[operations[index].Job].Needs)
        {
            var first = timetable.BatchOf(need.From);
            if (need.To != index || need.From == index || (first is not null && Placed is not null))
            {
                continue;
            }

            if (Earlier(operations[index].Step - operations[need.From].Step) is { } earlier)
            {
                Ties.AddNeed(earlier, need);
            }
            else if (first is not null)
            {
                var shortage = bookings[need.Resource].FirstShortage(first.Start, Instance.Never, need.Amount);
                FreeEndUntil = Math.Min(FreeEndUntil, shortage - need.After);
            }
        }
    }

    /// <summary>The step that comes so many before this one; null if that is not in the segment.</summary>
    private SegmentStep? Earlier(int steps) => steps > Index ? null : steps == 0 ? this : before!.Earlier(steps - 1);
}
