using System.Runtime.InteropServices;
using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>
/// One step of a segment that is being inserted. A segment is a run of consecutive steps of one job, or of several jobs that share a batch
/// at each. This holds the step's operations, what the work already placed demands of them, and the places found so far.
/// </summary>
internal sealed class SegmentStep(Timetable timetable)
{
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

    /// <summary>Starting later would delay a step that is already placed, through its waiting limit.</summary>
    public long FreeStartUntil { get; private set; }

    /// <summary>Ending later would delay a step that is already placed.</summary>
    public long FreeEndUntil { get; private set; }

    /// <summary>Ending later breaks a rule.</summary>
    public long LatestEnd { get; private set; }

    /// <summary>Ending later makes a job late.</summary>
    public long DueEnd { get; private set; }

    /// <summary>Reads the limits for <see cref="Operations"/> off the timetable.</summary>
    /// <param name="isFirst">Whether it is the segment's first step.</param>
    /// <param name="isLast">Whether it is the segment's last step.</param>
    /// <param name="ignoresDeadlines">Whether deadlines may be missed.</param>
    /// <param name="ignoresOtherSteps">See <see cref="InsertionPolicy.IgnoresOtherSteps"/>.</param>
    public void Prepare(bool isFirst, bool isLast, bool ignoresDeadlines, bool ignoresOtherSteps)
    {
        var shop = timetable.Shop;
        IsLast = isLast;
        Placed = timetable.BatchOf(Operations[0]);
        Beam.IsTiedToNext = false;
        Target = Ahead = Behind = null;
        MinWait = Ready = LeastEnd = 0;
        MaxWait = FreeStartUntil = FreeEndUntil = LatestEnd = DueEnd = Instance.Never;
        foreach (var index in Operations)
        {
            var operation = shop.Instance.Operations[index];
            Ready = Math.Max(Ready, shop.EarliestStart[index]);
            LatestEnd = ignoresDeadlines ? LatestEnd : Math.Min(LatestEnd, shop.LatestEnd[index]);
            DueEnd = Math.Min(DueEnd, shop.Hours.DueEnd[index]);
            if (ignoresOtherSteps)
            {
                continue;
            }

            foreach (ref readonly var arc in shop.Instance.Precedences.Into(index))
            {
                if (!isFirst && arc.From == operation.Previous)
                {
                    MinWait = Math.Max(MinWait, arc.MinWait);
                    MaxWait = Math.Min(MaxWait, arc.MaxWait);
                }
                else if (timetable.BatchOf(arc.From) is { } earlier)
                {
                    Ready = Math.Max(Ready, earlier.End + arc.MinWait);
                    FreeStartUntil = Math.Min(FreeStartUntil, earlier.End + arc.MaxWait);
                }
            }

            foreach (ref readonly var arc in shop.Instance.Precedences.OutOf(index))
            {
                if ((isLast || arc.To != operation.Next) && timetable.BatchOf(arc.To) is { } later)
                {
                    LeastEnd = Math.Max(LeastEnd, later.Start - arc.MaxWait);
                    FreeEndUntil = Math.Min(FreeEndUntil, later.Start - arc.MinWait);
                }
            }
        }
    }
}
