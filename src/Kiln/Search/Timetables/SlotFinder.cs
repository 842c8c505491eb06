using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Timetables;

/// <summary>Finds the places for one step of a segment: the batches that it could join, and the gaps in which it could open one.</summary>
internal sealed class SlotFinder(Timetable timetable, Propagator propagator, TimetablePrices prices, Rng rng)
{
    /// <summary>How many gaps of a machine are offered. The later ones matter only for their setups, or for a waiting limit.</summary>
    private const int GapsPerMachine = 2;

    /// <summary>How many places of a machine are offered that delay the batch behind them.</summary>
    private const int SqueezesPerMachine = 4;

    /// <summary>Weighing up one place takes about as long as looking at so many batches in a lane.</summary>
    private const int WorkPerPlace = 8;

    /// <inheritdoc cref="WorkPerPlace"/>
    private const int WorkPerLane = 4;

    private readonly Instance instance = timetable.Instance;
    private readonly Shop shop = timetable.Shop;
    private readonly bool joinsFreely = !timetable.Instance.Has(Rules.SameBatches);
    private InsertionPolicy policy;
    private SegmentStep step = null!;
    private bool decidesCompletion;
    private Slot parent;
    private int parentIndex;
    private long ready;
    private long freeStartUntil;
    private long latestStart;

    /// <summary>Sets what holds for a whole segment.</summary>
    /// <param name="insertion">Where to look.</param>
    /// <param name="endsJobs">Whether no later step of its jobs is placed, so that their completion depends on it.</param>
    public void Begin(in InsertionPolicy insertion, bool endsJobs)
    {
        policy = insertion;
        decidesCompletion = endsJobs;
    }

    /// <summary>Fills the beam of a segment's first step.</summary>
    public void FindFirst(SegmentStep first)
    {
        step = first;
        step.Beam.Clear();
        parent = new Slot { Machine = -1 };
        ready = step.Placed is null ? policy.From : 0;
        Search(freeUntil: Instance.Never, pointlessFrom: Instance.Never);
    }

    /// <summary>Fills a step's beam with the places that can follow those of the step before it.</summary>
    public void FindNext(SegmentStep next, Beam before)
    {
        step = next;
        step.Beam.Clear();
        for (parentIndex = 0; parentIndex < before.Count; parentIndex++)
        {
            parent = before.Slots[parentIndex];
            ready = parent.End + step.MinWait;

            // From the time when a cheaper place of the step before has ended, that one is the better way to everything.
            Search(parent.LatestEnd + step.MaxWait, before.PointlessFrom(Math.BitDecrement(parent.Cost)) + step.MinWait);
        }
    }

    /// <summary>The first start that the step could have if it had no waiting limit; never if there is none. Its beam is lost.</summary>
    public long EarliestStartUntied(SegmentStep next, in Slot before)
    {
        step = next;
        step.Beam.Clear();
        parent = before;
        ready = parent.End + step.MinWait;
        Search(freeUntil: Instance.Never, pointlessFrom: Instance.Never);
        var earliest = Instance.Never;
        foreach (ref readonly var slot in step.Beam.Slots)
        {
            earliest = Math.Min(earliest, slot.Start);
        }

        return earliest;
    }

    /// <summary>Whether these operations could share the batch, if its time allowed.</summary>
    public bool CanJoin(ReadOnlySpan<int> operations, TimedBatch batch, out BatchSummary joined)
    {
        joined = batch.Summary;
        foreach (var operation in operations)
        {
            joined.Add(shop.Demands[operation], batch.Machine);
        }

        return !batch.IsPinned && joined.FitsOn(instance.Machines[batch.Machine])
            && BatchSummary.FitsOtherDimensions(instance, batch.Machine, batch.Members, operations);
    }

    private void Search(long freeUntil, long pointlessFrom)
    {
        ready = Math.Max(Math.Max(ready, step.Ready), step.Ahead?.Start ?? 0);
        freeStartUntil = Math.Min(Math.Min(freeUntil, step.FreeStartUntil), step.Behind?.Start ?? Instance.Never);
        latestStart = Math.Min(Math.Min(freeStartUntil + policy.Tolerance, pointlessFrom), step.LatestEnd);
        if (parent.Joins is { IsPinned: true })
        {
            latestStart = Math.Min(latestStart, freeUntil);
        }

        if (step.Behind is { IsPinned: true } pinned)
        {
            latestStart = Math.Min(latestStart, pinned.Start);
        }

        if (step.Placed is { } placed)
        {
            OfferBatch(placed, placed.Summary);
        }
        else if (step.Target is { } target)
        {
            TryJoin(target);
        }
        else if (ready <= latestStart)
        {
            // Joining is cheaper than opening, so it goes first and spares many gaps a look.
            foreach (var machine in step.Machines)
            {
                if (joinsFreely && instance.Machines[machine].Batches)
                {
                    ScanBatches(machine);
                }
            }

            foreach (var machine in step.Machines)
            {
                if (!policy.OpensNothing)
                {
                    ScanGaps(machine);
                }
            }
        }
    }

    /// <summary>Walks down a lane for batches to join, from the last one that starts too early, since it may be able to wait.</summary>
    private void ScanBatches(int machine)
    {
        ref readonly var demand = ref shop.Demands[step.Operations[0]];
        var data = instance.Machines[machine];
        var duration = demand.DurationOn(machine);
        var earliest = Math.Max(ready, Calendar.StartToEndAt(data, step.SoughtEnd, duration));
        var until = Math.Min(latestStart, earliest + policy.Lookahead);
        var room = data.Capacity[0] - demand.Size;
        var family = demand.Family;
        var lane = timetable.Lanes[machine];
        var looks = WorkPerLane;
        for (var batch = lane.At(Math.Max(0, lane.IndexAt(earliest) - 1)); batch is not null && batch.Start <= until; batch = batch.Next)
        {
            looks = unchecked(looks + 1);
            if (batch.Summary.Family == family && batch.Summary.Size <= room)
            {
                if (batch.End > step.DueEnd && IsHopeless(parent.Cost, batch.End))
                {
                    break;
                }

                TryJoin(batch);
            }
        }

        timetable.Work += looks;
    }

    /// <summary>Walks down a lane for gaps, and for places where a short delay of the next batch would make one.</summary>
    private void ScanGaps(int machine)
    {
        var data = instance.Machines[machine];
        var summary = shop.Summarise(step.Operations, machine);
        if (!summary.FitsOn(data) || !BatchSummary.FitsOtherDimensions(instance, machine, step.Operations))
        {
            return;
        }

        var earliest = Math.Max(ready, Calendar.StartToEndAt(data, step.SoughtEnd, summary.Duration));
        var cost = parent.Cost + prices.OfBatch(machine, summary).Total;
        var until = Math.Min(latestStart, prices.PricesStarts ? Instance.Never : step.Beam.PointlessFrom(cost) - summary.Duration);
        timetable.Work += WorkPerLane;
        if (earliest > until || IsHopeless(cost, earliest + summary.Duration))
        {
            return;
        }

        var lane = timetable.Lanes[machine];
        var index = lane.IndexAt(earliest);
        var previous = lane.At(index - 1);
        var next = lane.At(index);
        var gapsLeft = GapsPerMachine;
        var squeezesLeft = policy.Tolerance > 0 ? SqueezesPerMachine : 0;
        var looks = 0;
        for (var free = Math.Max(earliest, previous?.End ?? 0); free <= until && gapsLeft > 0; looks = unchecked(looks + 1))
        {
            var spare = next is null ? Instance.Never : unchecked(next.Start - free - summary.Duration);
            if (spare >= 0 || (spare >= -policy.Tolerance && squeezesLeft-- > 0))
            {
                if (IsHopeless(cost, free + summary.Duration))
                {
                    break;
                }

                gapsLeft -= TryGap(machine, summary, previous, next, free, cost);
            }

            if (next is null)
            {
                break;
            }

            previous = next;
            next = next.Next;
            free = previous.End;
        }

        timetable.Work += looks;
    }

    /// <summary>Whether no place that costs this much and ends then, or later, can be wanted.</summary>
    private bool IsHopeless(double cost, long end)
    {
        var most = policy.MostEstimate ?? double.PositiveInfinity;
        var beam = step.Beam;
        if (beam.Count > 0 && !prices.PricesStarts && (step.IsLast || end >= beam.Slots[beam.Earliest()].End))
        {
            // Under a waiting limit a dearer place may be the one that lets the next step join a batch.
            most = Math.Min(most, beam.Slots[beam.Best()].Estimate + (beam.IsTiedToNext ? prices.TypicalBatchCost : 0));
        }

        return double.IsFinite(most) && cost + CostOfEnding(end) > most;
    }

    /// <summary>Offers a new batch between two others, and returns at how many times it did so without delaying anything.</summary>
    private int TryGap(int machine, in BatchSummary summary, TimedBatch? previous, TimedBatch? next, long free, double cost)
    {
        var data = instance.Machines[machine];
        var setup = timetable.Setup(machine, previous, summary);
        var earliest = Math.Max(free, (previous?.End ?? 0) + setup.Time);
        if (parent.Machine == machine && parent.Joins is null && parent.Follows == previous)
        {
            // The segment's previous step opens a batch in this same gap.
            setup = data.Setups[shop.Demands[instance.Operations[step.Operations[0]].Previous].Family, summary.Family];
            earliest = Math.Max(free, parent.End + setup.Time);
        }

        timetable.Work += WorkPerLane;
        if (next is not null
            && Calendar.EarliestStart(data, earliest, setup.Time, summary.Duration) + summary.Duration > next.Start + policy.Tolerance)
        {
            return 0;
        }

        cost += prices.OfSetup(setup).Total;
        var freeEndUntil = step.FreeEndUntil;
        var latestEnd = step.LatestEnd;
        var nextDelay = 0L;
        if (next is not null)
        {
            var setupAfter = data.Setups[summary.Family, next.Summary.Family];
            cost += prices.OfSetup(setupAfter).Total - prices.OfSetup(timetable.SetupOf(next)).Total;
            freeEndUntil = Math.Min(freeEndUntil, next.Start - setupAfter.Time);
            nextDelay = setupAfter.Time == 0
                ? 0 : Calendar.EarliestStart(data, next.Start, setupAfter.Time, next.Summary.Duration) - next.Start;
            if (next.IsPinned)
            {
                latestEnd = nextDelay > 0 ? -1 : Math.Min(latestEnd, next.Start - setupAfter.Time);
            }
        }

        var bestStart = prices.PricesStarts ? prices.BestStart(step.Operations[0], machine) : 0;
        var offered = 0;
        while (offered < GapsPerMachine)
        {
            timetable.Work += WorkPerPlace;
            var start = Calendar.EarliestStart(data, earliest, setup.Time, summary.Duration);
            var end = Calendar.End(data, start, summary.Duration);
            var delay = Math.Max(nextDelay, Math.Max(end - freeEndUntil, start - freeStartUntil));
            if (start >= Instance.Never || start > latestStart || end > latestEnd || delay > policy.Tolerance)
            {
                break;
            }

            if (policy.MindsTiedHours && shop.Hours.EndThatTiesAllow(step.Operations[0], end) is var allowed && allowed > end)
            {
                earliest = Calendar.StartToEndAt(data, allowed, summary.Duration);
                continue;
            }

            var lastStart = step.Beam.IsTiedToNext ? Calendar.LastStartOfStretch(data, start, summary.Duration) : start;
            var lastEnd = Calendar.End(data, Math.Min(lastStart, freeStartUntil), summary.Duration);
            var slot = new Slot { Machine = machine, Follows = previous, Start = start, End = end };
            Offer(ref slot, Math.Min(lastEnd, Math.Min(freeEndUntil, latestEnd)), cost, delay);
            if (bestStart > start)
            {
                earliest = bestStart;
                continue;
            }

            offered += delay > 0 ? 0 : 1;
            if (!step.Beam.IsTiedToNext || delay > 0 || lastStart >= Instance.Never / 2)
            {
                break;
            }

            earliest = lastStart + 1;
        }

        return offered;
    }

    private void TryJoin(TimedBatch batch)
    {
        if (batch != parent.Joins && CanJoin(step.Operations, batch, out var joined))
        {
            OfferBatch(batch, joined);
        }
    }

    /// <summary>Offers a batch of the timetable, which may have to start later or run longer for the step.</summary>
    private void OfferBatch(TimedBatch batch, in BatchSummary joined)
    {
        timetable.Work += WorkPerPlace;
        var data = instance.Machines[batch.Machine];
        var start = Math.Max(Math.Max(batch.Start, ready), Calendar.StartToEndAt(data, step.SoughtEnd, joined.Duration));
        var end = batch.End;
        var slack = -1L;
        if (start != batch.Start || joined.Duration != batch.Summary.Duration)
        {
            if (policy.MovesNothing || batch.IsPinned)
            {
                return;
            }

            start = Calendar.EarliestStart(data, start, timetable.SetupOf(batch).Time, joined.Duration);
            end = Calendar.End(data, start, joined.Duration);
        }

        if (start >= Instance.Never || start > latestStart || end > step.LatestEnd)
        {
            return;
        }

        if (end > batch.End || (step.Beam.IsTiedToNext && !policy.MovesNothing))
        {
            slack = propagator.Slack(batch);
        }

        var freeEndUntil = Math.Min(step.FreeEndUntil, batch.End + Math.Max(0, slack));
        var delay = Math.Max(end - freeEndUntil, start - freeStartUntil);
        if (delay > policy.Tolerance)
        {
            return;
        }

        var cost = parent.Cost + prices.OfBatch(batch.Machine, joined).Total - prices.OfBatch(batch.Machine, batch.Summary).Total;
        if (end > batch.End)
        {
            cost += CostOfDelayingMembers(batch, start, end);
        }

        var lastEnd = end;
        if (freeEndUntil > end && step.Beam.IsTiedToNext)
        {
            lastEnd =
                Calendar.End(data, Math.Min(Calendar.LastStartOfStretch(data, start, joined.Duration), freeStartUntil), joined.Duration);
        }

        var slot = new Slot { Machine = batch.Machine, Joins = batch, Start = start, End = end };
        Offer(ref slot, Math.Min(lastEnd, freeEndUntil), cost, delay);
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

    private void Offer(ref Slot slot, long latestEnd, double cost, long delay)
    {
        slot.Parent = parentIndex;
        slot.LatestEnd = Math.Max(slot.End, latestEnd);
        slot.Cost = cost + (policy.DelayPrice * Math.Max(0, delay)) + prices.OfStart(step.Operations, slot.Machine, slot.Start);
        if (policy.Noise > 0)
        {
            slot.Cost += policy.Noise * rng.Fraction();
        }

        slot.Estimate = slot.Cost + CostOfEnding(slot.End);
        if (slot.Estimate > policy.MostEstimate)
        {
            return;
        }

        step.Beam.Offer(slot);
    }

    /// <summary>The least that the jobs' completion costs if the step ends then. It never falls as the time rises.</summary>
    private double CostOfEnding(long end)
    {
        var cost = 0.0;
        foreach (var operation in step.Operations)
        {
            cost += decidesCompletion
                ? prices.EstimateCompletion(instance.Operations[operation].Job, shop.Hours.Completion(operation, end))
                : prices.OfLaterEnd(end);
        }

        return cost;
    }
}
