using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>
/// Moves a planned new batch to the last gap before its job's next step. The beam search starts each step as early as it can, so as to miss
/// no place for the later ones. But a step that then waits for days has taken an early place from work that needs it.
/// </summary>
internal sealed class Postponer(Timetable timetable, SlotFinder finder, TimetablePrices prices)
{
    /// <summary>It looks back over at most so many batches of a machine.</summary>
    private const int LongestWalk = 24;

    private readonly Instance instance = timetable.Instance;

    /// <summary>Changes the slot to a later one that costs no more and delays nothing, if there is one.</summary>
    /// <param name="step">The step.</param>
    /// <param name="slot">A new batch for it.</param>
    /// <param name="latestEnd">When the next step needs it to be done.</param>
    public void Postpone(SegmentStep step, ref Slot slot, long latestEnd)
    {
        latestEnd = Math.Min(latestEnd, step.FreeEndUntil);
        if (slot.Joins is null)
        {
            OpenLater(step, ref slot, latestEnd);
        }
        else if (step.Placed is null && !instance.Has(Rules.SameBatches))
        {
            JoinLater(step, ref slot, latestEnd);
        }
    }

    private void JoinLater(SegmentStep step, ref Slot slot, long latestEnd)
    {
        foreach (var machine in step.Machines)
        {
            var lane = timetable.Lanes[machine];
            var batch = lane.At(lane.IndexAt(Math.Min(latestEnd, step.FreeStartUntil)) - 1);
            for (var walked = 0; walked < LongestWalk && batch?.Start > slot.Start; walked++, batch = batch.Previous)
            {
                timetable.Work++;
                if (batch.End <= latestEnd && finder.CanJoin(step.Operations, batch, out var joined)
                    && joined.Duration == batch.Summary.Duration)
                {
                    slot = slot with { Machine = machine, Joins = batch, Start = batch.Start, End = batch.End };
                }
            }
        }
    }

    private void OpenLater(SegmentStep step, ref Slot slot, long latestEnd)
    {
        var summary = timetable.Shop.Summarise(step.Operations, slot.Machine);
        var data = instance.Machines[slot.Machine];
        var lane = timetable.Lanes[slot.Machine];
        var setupCost = SetupCost(slot.Machine, summary, slot.Follows, slot.Follows is null ? lane.First : slot.Follows.Next);
        var index = lane.IndexAt(latestEnd);
        for (var walked = 0; walked < LongestWalk; walked++, index--)
        {
            timetable.Work++;
            var previous = lane.At(index - 1);
            var next = lane.At(index);
            var end = Math.Min(latestEnd, next?.Start ?? latestEnd);
            if (end <= slot.End)
            {
                return;
            }

            if (end - (previous?.End ?? 0) >= summary.Duration && SetupCost(slot.Machine, summary, previous, next) <= setupCost)
            {
                var setup = timetable.Setup(slot.Machine, previous, summary).Time;
                var setupAfter = next is null ? 0 : data.Setups[summary.Family, next.Summary.Family].Time;
                var start =
                    Calendar.LatestStart(data, Math.Min(end, (next?.Start ?? Instance.Never) - setupAfter), setup, summary.Duration);
                if (start > slot.Start && start - setup >= (previous?.End ?? 0) && start <= step.FreeStartUntil
                    && (setupAfter == 0 || Calendar.EarliestStart(data, next!.Start, setupAfter, next.Summary.Duration) == next.Start))
                {
                    slot.Follows = previous;
                    slot.Start = start;
                    slot.End = Calendar.End(data, start, summary.Duration);
                    return;
                }
            }

            if (previous is null)
            {
                return;
            }
        }
    }

    private double SetupCost(int machine, in BatchSummary summary, TimedBatch? previous, TimedBatch? next)
    {
        var table = instance.Machines[machine].Setups;
        if (table.IsFree)
        {
            return 0;
        }

        var cost = prices.OfSetup(timetable.Setup(machine, previous, summary)).Total;
        return next is null ? cost
            : cost + prices.OfSetup(table[summary.Family, next.Summary.Family]).Total - prices.OfSetup(timetable.SetupOf(next)).Total;
    }
}
