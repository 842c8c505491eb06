using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>Finds the batches that a step could join, and what each would cost.</summary>
internal sealed class BatchScan(Timetable timetable, Propagator propagator, TimetablePrices prices, StepSearch search)
{
    private readonly Instance instance = timetable.Instance;
    private readonly Shop shop = timetable.Shop;
    private readonly bool hasRamps = timetable.Instance.Has(Rules.Ramps);
    private readonly bool hasMinLoads = timetable.Instance.Has(Rules.MinLoads);

    /// <summary>Walks down a lane for batches to join, from the last one that starts too early, since it may be able to wait.</summary>
    public void Scan(int machine)
    {
        ref readonly var demand = ref shop.Demands[search.Step.Operations[0]];
        var data = instance.Machines[machine];
        var duration = demand.DurationOn(machine);
        var earliest = search.FirstTimeToLook(data, duration);
        var until = Math.Min(search.LatestStart, earliest + search.Policy.Lookahead);
        var room = data.Capacity[0] - demand.Size;
        var family = demand.Family;
        var lane = timetable.Lanes[machine];
        var looks = StepSearch.WorkPerLane;
        for (var batch = lane.At(Math.Max(0, lane.IndexAt(earliest) - 1)); batch is not null && batch.Start <= until; batch = batch.Next)
        {
            looks = unchecked(looks + 1);
            if (batch.Summary.Family == family && batch.Summary.Size <= room)
            {
                if (batch.End > search.Step.DueEnd && search.IsHopeless(search.Parent.Cost, batch.End))
                {
                    break;
                }

                TryJoin(batch);
            }
        }

        timetable.Work += looks;
    }

    public void TryJoin(TimedBatch batch)
    {
        if (batch != search.Parent.Joins && shop.CanJoin(search.Step.Operations, batch, out var joined))
        {
            OfferBatch(batch, joined);
        }
    }

    /// <summary>Offers a batch of the timetable, which may have to start later or run longer for the step.</summary>
    public void OfferBatch(TimedBatch batch, in BatchSummary joined)
    {
        timetable.Work += StepSearch.WorkPerPlace;
        var data = instance.Machines[batch.Machine];
        var isReheated = hasRamps && joined.SetPointOn(data) != batch.Summary.SetPointOn(data);
        var (start, end) = TimesAfterJoining(batch, joined, isReheated);
        if (start >= Instance.Never || start > search.LatestStart || end > search.LatestEnd || (batch.IsPinned && start != batch.Start))
        {
            return;
        }

        var cost = search.Parent.Cost + prices.OfBatch(batch.Machine, joined).Total - prices.OfBatch(batch.Machine, batch.Summary).Total;
        var slack = end > batch.End || isReheated || (search.Step.Beam.IsTiedToNext && !search.Policy.MovesNothing)
            ? propagator.Slack(batch) : 0;
        if (isReheated)
        {
            cost += prices.OfSetup(timetable.Setup(batch.Machine, batch.Previous, joined))
                .Total - prices.OfSetup(timetable.SetupOf(batch)).Total;
            if (batch.Next is { } next)
            {
                var setupAfter = timetable.Setup(data, joined, next.Summary);
                cost += prices.OfSetup(setupAfter).Total - prices.OfSetup(timetable.SetupOf(next)).Total;
                slack = Math.Min(slack, Calendar.SetupStart(data, next.Start, setupAfter.Time) - batch.End);
            }
        }

        var freeEndUntil = Math.Min(search.Step.FreeEndUntil, batch.End + slack);
        var delay = Math.Max(end - freeEndUntil, start - search.FreeStartUntil);
        if (delay > search.Policy.Tolerance)
        {
            return;
        }

        if (end > batch.End || joined.Duration != batch.Summary.Duration)
        {
            cost += CostOfDelayingMembers(batch, start, end)
                + prices.OfEnergyAt(data, start, joined.Duration) - prices.OfEnergyAt(data, batch.Start, batch.Summary.Duration);
        }

        if (hasMinLoads && search.Step.Placed is null)
        {
            cost += search.CostOfUnderload(batch.Machine, batch.Members, search.Step.Operations) - search.CostOfUnderload(
                batch.Machine, batch.Members, []);
        }

        var lastEnd = end;
        if (freeEndUntil > end && search.Step.Beam.IsTiedToNext)
        {
            lastEnd = search.LastEnd(data, joined, Calendar.LastStartOfStretch(data, start, joined.Duration));
        }

        var slot = new Slot { Machine = batch.Machine, Joins = batch, Start = start, End = end };
        search.Offer(ref slot, Math.Min(lastEnd, freeEndUntil), cost, delay);
    }

    /// <summary>The times that a batch would have with the step in it; never if it has none, or may not move.</summary>
    private Interval TimesAfterJoining(TimedBatch batch, in BatchSummary joined, bool isReheated)
    {
        var present = new Interval(batch.Start, batch.End);
        var staysPut = search.Ready <= batch.Start && search.Step.SoughtEnd <= batch.End && joined.Duration == batch.Summary.Duration
            && batch.End - batch.Start <= joined.MaxDuration && !isReheated;
        if (staysPut && (search.Step.Placed is not null || !instance.Has(Rules.JobNeeds)))
        {
            return present;
        }

        var data = instance.Machines[batch.Machine];
        var setup = batch.IsPinned ? 0 : timetable.Setup(batch.Machine, batch.Previous, joined).Time;
        var earliest = Math.Max(Math.Max(search.Ready, batch.Start), Calendar.AfterSetup(data, batch.Previous?.End ?? 0, setup));
        var limits = new BatchLimits(earliest, setup, Math.Max(search.Step.SoughtEnd, batch.End))
        {
            LatestStart = search.LatestStart,
            IsAlone = search.Policy.IgnoresOtherSteps,
        };
        var times = timetable.Bookings?.EarliestTimesOf(batch, joined, limits, search.Step.Placed is null ? search.Step.Operations : [])
            ?? limits.EarliestTimes(data, joined);
        return search.Policy.MovesNothing && (times != present || isReheated) ? new Interval(Instance.Never, Instance.Never) : times;
    }

    private double CostOfDelayingMembers(TimedBatch batch, long start, long end)
    {
        var cost = prices.OfStart(batch.Members, batch.Machine, start) - prices.OfStart(batch.Members, batch.Machine, batch.Start);
        foreach (var member in batch.Members)
        {
            if (instance.Operations[member] is { IsLast: true } last)
            {
                cost += prices.EstimateCompletion(last.Job, end) - prices.EstimateCompletion(last.Job, batch.End);
            }
        }

        return cost;
    }
}
