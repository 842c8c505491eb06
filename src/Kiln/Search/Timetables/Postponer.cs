using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>
/// Moves a planned new batch to the last gap before its job's next step. The beam search starts each step as early as it can, so as to miss
/// no place for the later ones. But a step that then waits for days has taken an early place from work that needs it.
/// </summary>
internal sealed class Postponer(Timetable timetable, TimetablePrices prices)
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
        else if (step.Placed is null && !instance.Has(Rules.SameBatches) && !IsShort(slot.Joins))
        {
            JoinLater(step, ref slot, latestEnd);
        }
    }

    /// <summary>A step that helps a batch towards its minimum load stays there.</summary>
    private bool IsShort(TimedBatch batch) =>
        instance.Has(Rules.MinLoads) && BatchSummary.Underload(instance, batch.Machine, batch.Members) > 0;

    private void JoinLater(SegmentStep step, ref Slot slot, long latestEnd)
    {
        foreach (var machine in step.Machines)
        {
            var lane = timetable.Lanes[machine];
            var batch = lane.At(lane.IndexAt(Math.Min(latestEnd, step.FreeStartUntil)) - 1);
            for (var walked = 0; walked < LongestWalk && batch?.Start > slot.Start; walked++, batch = batch.Previous)
            {
                timetable.Work++;
                if (batch.End <= latestEnd && timetable.Shop.CanJoin(step.Operations, batch, out var joined)
                    && JoinsAsItIs(step, batch, joined))
                {
                    slot = slot with { Machine = machine, Joins = batch, Start = batch.Start, End = batch.End };
                }
            }
        }
    }

    /// <summary>Whether the batch keeps its times and its set point, and the step's resources are free then.</summary>
    private bool JoinsAsItIs(SegmentStep step, TimedBatch batch, in BatchSummary joined)
    {
        var data = instance.Machines[batch.Machine];
        if (joined.Duration != batch.Summary.Duration || batch.End - batch.Start > joined.MaxDuration
            || joined.SetPointOn(data) != batch.Summary.SetPointOn(data))
        {
            return false;
        }

        var limits = new BatchLimits(batch.Start, timetable.SetupOf(batch).Time, batch.End) { LatestStart = batch.Start };
        return !instance.Has(Rules.JobNeeds)
            || timetable.Bookings!.EarliestTimesOf(batch, joined, limits, step.Operations).From == batch.Start;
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
                var (start, lastEnd) = LatestTimes(step, slot.Machine, summary, previous, next, end);
                if (start > slot.Start && start <= step.FreeStartUntil
                    && prices.OfEnergyAt(data, start, summary.Duration) <= prices.OfEnergyAt(data, slot.Start, summary.Duration))
                {
                    slot = slot with { Follows = previous, Start = start, End = lastEnd };
                    return;
                }
            }

            if (previous is null)
            {
                return;
            }
        }
    }

    /// <summary>
    /// The last times up to an end at which a new batch fits between two others. The start is negative if there are none.
    /// </summary>
    private Interval LatestTimes(SegmentStep step, int machine, in BatchSummary summary, TimedBatch? previous, TimedBatch? next, long end)
    {
        var none = new Interval(-1, -1);
        var data = instance.Machines[machine];
        if (next is not null && timetable.Setup(data, summary, next.Summary).Time is var setupAfter and > 0)
        {
            if (Calendar.EarliestStart(data, next.Start, setupAfter, next.Summary.Duration) != next.Start)
            {
                return none;
            }

            end = Math.Min(end, Calendar.SetupStart(data, next.Start, setupAfter));
        }

        var setup = timetable.Setup(machine, previous, summary).Time;
        var start = Calendar.LatestStart(data, end, setup, summary.Duration);
        if (start < Calendar.AfterSetup(data, previous?.End ?? 0, setup))
        {
            return none;
        }

        var times =
            timetable.EarliestTimes(data, summary, new BatchLimits(start, setup, LeastEnd: 0) { LatestStart = start }, step.Operations);
        return times.From == start && times.To <= end ? times : none;
    }

    private double SetupCost(int machine, in BatchSummary summary, TimedBatch? previous, TimedBatch? next)
    {
        var data = instance.Machines[machine];
        if (data.Setups.IsFree && !instance.Has(Rules.Ramps))
        {
            return 0;
        }

        var cost = prices.OfSetup(timetable.Setup(machine, previous, summary)).Total;
        return next is null ? cost
            : cost + prices.OfSetup(timetable.Setup(data, summary, next.Summary)).Total - prices.OfSetup(timetable.SetupOf(next)).Total;
    }
}
