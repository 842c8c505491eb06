using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Timetables;

/// <summary>Finds the places for one step of a segment: the batches that it could join, and the gaps in which it could open one.</summary>
internal sealed class SlotFinder(Timetable timetable, Propagator propagator, TimetablePrices prices, Rng rng)
{
    /// <summary>How many gaps of a machine are offered. The later ones matter only for their setups, or for a waiting limit.</summary>
    private const int GapsPerMachine = 2;

    /// <summary>In how many stretches of a gap's working hours the cheapest start is looked for, where the price of energy varies.</summary>
    private const int PricedStretches = 4;

    /// <summary>How many places of a machine are offered that delay the batch behind them.</summary>
    private const int SqueezesPerMachine = 4;

    /// <summary>Weighing up one place takes about as long as looking at so many batches in a lane.</summary>
    private const int WorkPerPlace = 8;

    /// <inheritdoc cref="WorkPerPlace"/>
    private const int WorkPerLane = 4;

    private readonly Instance instance = timetable.Instance;
    private readonly Shop shop = timetable.Shop;
    private readonly bool joinsFreely = !timetable.Instance.Has(Rules.SameBatches);
    private readonly bool hasRamps = timetable.Instance.Has(Rules.Ramps);
    private readonly bool hasMinLoads = timetable.Instance.Has(Rules.MinLoads);
    private InsertionPolicy policy;
    private SegmentStep step = null!;
    private bool decidesCompletion;
    private Slot parent;
    private int parentIndex;
    private long ready;
    private long freeStartUntil;
    private long latestStart;
    private long latestEnd;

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
        Search(new Leeway(step.Placed is null ? policy.From : 0, Instance.Never, Instance.Never), pointlessFrom: Instance.Never);
    }

    /// <summary>Fills a step's beam with the places that can follow those of the step before it.</summary>
    public void FindNext(SegmentStep next)
    {
        step = next;
        step.Beam.Clear();
        var before = step.Before!.Beam;
        for (parentIndex = 0; parentIndex < before.Count; parentIndex++)
        {
            parent = before.Slots[parentIndex];
            var leeway = new Leeway(parent.End + step.MinWait, parent.LatestEnd + step.MaxWait, Instance.Never);
            if (step.Ties.IsEmpty)
            {
                // From the time when a cheaper place of the step before has ended, that one is the better way to everything.
                Search(leeway, before.PointlessFrom(Math.BitDecrement(parent.Cost)) + step.MinWait);
            }
            else
            {
                step.Ties.Narrow(ref leeway, parent);
                Search(leeway, pointlessFrom: Instance.Never);
            }
        }
    }

    /// <summary>The first times that the step could have if nothing tied it to earlier ones; never if none. Its beam is lost.</summary>
    public Interval EarliestTimesUntied(SegmentStep next, in Slot before)
    {
        step = next;
        step.Beam.Clear();
        parent = before;
        var leeway = new Leeway(parent.End + step.MinWait, Instance.Never, Instance.Never);
        step.Ties.Narrow(ref leeway, parent);
        Search(leeway with { FreeStartUntil = Instance.Never, LatestEnd = Instance.Never }, pointlessFrom: Instance.Never);
        var earliest = new Interval(Instance.Never, Instance.Never);
        foreach (ref readonly var slot in step.Beam.Slots)
        {
            earliest = new Interval(Math.Min(earliest.From, slot.Start), Math.Min(earliest.To, slot.End));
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

    private void Search(in Leeway leeway, long pointlessFrom)
    {
        ready = Math.Max(Math.Max(leeway.Ready, step.Ready), Math.Max(step.SoughtStart, step.Ahead?.Start ?? 0));
        freeStartUntil = Math.Min(Math.Min(leeway.FreeStartUntil, step.FreeStartUntil), step.Behind?.Start ?? Instance.Never);
        latestEnd = Math.Min(leeway.LatestEnd, step.LatestEnd);
        latestStart = Math.Min(Math.Min(freeStartUntil + policy.Tolerance, pointlessFrom), latestEnd);
        if (parent.Joins is { IsPinned: true })
        {
            latestStart = Math.Min(latestStart, leeway.FreeStartUntil);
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
        var earliest = FirstTimeToLook(data, duration);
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

        var earliest = FirstTimeToLook(data, summary.Duration);
        var cost = parent.Cost + prices.OfBatch(machine, summary).Total + CostOfUnderload(machine, step.Operations, []);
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
        var pricedUntil = prices.PricesTimeOn(data) ? prices.Energy.Horizon(earliest, policy.Lookahead) : -1;
        var looks = 0;
        for (var free = Math.Max(data.Holds ? ready : earliest, previous?.End ?? 0); free <= until; looks = unchecked(looks + 1))
        {
            var spare = next is null ? Instance.Never : unchecked(next.Start - free - summary.Duration);
            if (spare >= 0 || (spare >= -policy.Tolerance && squeezesLeft-- > 0))
            {
                if (IsHopeless(cost, free + summary.Duration))
                {
                    break;
                }

                gapsLeft -= TryGap(machine, summary, previous, next, free, cost, pricedUntil);
            }

            if (next is null || (gapsLeft <= 0 && next.End > pricedUntil))
            {
                break;
            }

            previous = next;
            next = next.Next;
            free = previous.End;
        }

        timetable.Work += looks;
    }

    /// <summary>A batch that is held could start sooner than this, but only in the gap that holds this time.</summary>
    private long FirstTimeToLook(MachineData machine, long duration) =>
        Math.Max(ready, machine.Pauses ? Calendar.StartToEndAt(machine, step.SoughtEnd, duration) : step.SoughtEnd - duration);

    private double CostOfUnderload(int machine, ReadOnlySpan<int> members, ReadOnlySpan<int> others) =>
        hasMinLoads ? policy.UnderloadShare * prices.OfUnderload(BatchSummary.Underload(instance, machine, members, others)).Total : 0;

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
    private int TryGap(int machine, in BatchSummary summary, TimedBatch? previous, TimedBatch? next, long free, double cost, long pricedUntil)
    {
        var data = instance.Machines[machine];
        var setup = timetable.Setup(machine, previous, summary);
        var earliest = Math.Max(free, Calendar.AfterSetup(data, previous?.End ?? 0, setup.Time));
        if (parent.Machine == machine && parent.Joins is null && parent.Follows == previous)
        {
            // The segment's previous step opens a batch in this same gap.
            setup = timetable.Setup(data, shop.Summarise(step.Before!.Operations, machine), summary);
            earliest = Math.Max(free, Calendar.AfterSetup(data, parent.End, setup.Time));
        }

        timetable.Work += WorkPerLane;
        if (setup.IsForbidden || (next is not null
            && Calendar.EarliestStart(data, earliest, setup.Time, summary.Duration) + summary.Duration > next.Start + policy.Tolerance))
        {
            return 0;
        }

        var gap = new Gap(machine, previous, cost + prices.OfSetup(setup).Total, step.FreeEndUntil, latestEnd, LeastDelay: 0);
        if (next is not null)
        {
            var setupAfter = timetable.Setup(data, summary, next.Summary);
            if (setupAfter.IsForbidden)
            {
                return 0;
            }

            var setupStart = Calendar.SetupStart(data, next.Start, setupAfter.Time);
            gap.Cost += prices.OfSetup(setupAfter).Total - prices.OfSetup(timetable.SetupOf(next)).Total;
            gap.FreeEndUntil = Math.Min(gap.FreeEndUntil, setupStart);
            gap.LeastDelay = setupAfter.Time == 0
                ? 0 : Calendar.EarliestStart(data, next.Start, setupAfter.Time, next.Summary.Duration) - next.Start;
            if (next.IsPinned)
            {
                gap.LatestEnd = gap.LeastDelay > 0 ? -1 : Math.Min(gap.LatestEnd, setupStart);
            }
        }

        var limits = new BatchLimits(earliest, setup.Time, step.SoughtEnd)
        {
            LatestStart = Math.Min(latestStart, Math.Min(gap.LatestEnd, gap.FreeEndUntil + policy.Tolerance)),
            IsAlone = policy.IgnoresOtherSteps,
        };
        return OfferTimes(gap, summary, limits, pricedUntil);
    }

    /// <summary>
    /// Offers the first time in a gap, and the later ones that are better in some way: cheaper, or in a later stretch of working hours
    /// for the sake of a tied step.
    /// </summary>
    private int OfferTimes(in Gap gap, in BatchSummary summary, BatchLimits limits, long pricedUntil)
    {
        var data = instance.Machines[gap.Machine];
        var bestStart = prices.PricesStarts ? prices.BestStart(step.Operations[0], gap.Machine) : 0;
        var freeEndUntil = Math.Min(gap.FreeEndUntil, gap.LatestEnd);
        var offered = 0;
        while (offered < (limits.Ready <= pricedUntil ? PricedStretches : GapsPerMachine))
        {
            timetable.Work += WorkPerPlace;
            var (start, end) = timetable.EarliestTimes(data, summary, limits, step.Operations);
            var delay = Math.Max(gap.LeastDelay, Math.Max(end - gap.FreeEndUntil, start - freeStartUntil));
            if (start >= Instance.Never || start > limits.LatestStart || end > gap.LatestEnd || delay > policy.Tolerance)
            {
                break;
            }

            if (policy.MindsTiedHours && shop.Hours.EndThatTiesAllow(step.Operations[0], end) is var allowed && allowed > end)
            {
                limits = limits with { LeastEnd = allowed };
                continue;
            }

            var isPriced = start < pricedUntil;
            var lastStart = step.Beam.IsTiedToNext || isPriced ? Calendar.LastStartOfStretch(data, start, summary.Duration) : start;
            var slot = new Slot { Machine = gap.Machine, Follows = gap.Previous, Start = start, End = end };
            var cost = gap.Cost + prices.OfEnergyAt(data, start, summary.Duration);
            Offer(ref slot, Math.Min(LastEnd(data, summary, lastStart), freeEndUntil), cost, delay);
            var better = bestStart > start ? bestStart : Instance.Never;
            if (isPriced && delay <= 0)
            {
                var last = Math.Min(Math.Min(lastStart, pricedUntil), Math.Min(freeStartUntil, freeEndUntil - summary.Duration));
                better = Math.Min(better, prices.Energy.NextCheaperStart(start, summary.Duration, last, out var looks));
                timetable.Work += looks / 2;
            }

            if (better == Instance.Never)
            {
                offered += delay > 0 ? 0 : 1;
                if (!(step.Beam.IsTiedToNext || isPriced) || delay > 0 || lastStart >= Instance.Never / 2)
                {
                    break;
                }

                better = lastStart + 1;
            }

            limits = limits with { Ready = better };
        }

        return offered;
    }

    /// <summary>How late a batch could end for the sake of a tied step, if it may start up to this time.</summary>
    private long LastEnd(MachineData machine, in BatchSummary summary, long lastStart)
    {
        var start = Math.Min(lastStart, freeStartUntil);
        return machine.Holds ? start + summary.MaxDuration : Calendar.End(machine, start, summary.Duration);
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
        var isReheated = hasRamps && joined.SetPointOn(data) != batch.Summary.SetPointOn(data);
        var (start, end) = TimesAfterJoining(batch, joined, isReheated);
        if (start >= Instance.Never || start > latestStart || end > latestEnd || (batch.IsPinned && start != batch.Start))
        {
            return;
        }

        var cost = parent.Cost + prices.OfBatch(batch.Machine, joined).Total - prices.OfBatch(batch.Machine, batch.Summary).Total;
        var slack = end > batch.End || isReheated || (step.Beam.IsTiedToNext && !policy.MovesNothing) ? propagator.Slack(batch) : 0;
        if (isReheated)
        {
            cost += prices.OfSetup(timetable.Setup(batch.Machine, batch.Previous, joined)).Total - prices.OfSetup(timetable.SetupOf(batch)).Total;
            if (batch.Next is { } next)
            {
                var setupAfter = timetable.Setup(data, joined, next.Summary);
                cost += prices.OfSetup(setupAfter).Total - prices.OfSetup(timetable.SetupOf(next)).Total;
                slack = Math.Min(slack, Calendar.SetupStart(data, next.Start, setupAfter.Time) - batch.End);
            }
        }

        var freeEndUntil = Math.Min(step.FreeEndUntil, batch.End + slack);
        var delay = Math.Max(end - freeEndUntil, start - freeStartUntil);
        if (delay > policy.Tolerance)
        {
            return;
        }

        if (end > batch.End || joined.Duration != batch.Summary.Duration)
        {
            cost += CostOfDelayingMembers(batch, start, end)
                + prices.OfEnergyAt(data, start, joined.Duration) - prices.OfEnergyAt(data, batch.Start, batch.Summary.Duration);
        }

        if (hasMinLoads && step.Placed is null)
        {
            cost += CostOfUnderload(batch.Machine, batch.Members, step.Operations) - CostOfUnderload(batch.Machine, batch.Members, []);
        }

        var lastEnd = end;
        if (freeEndUntil > end && step.Beam.IsTiedToNext)
        {
            lastEnd = LastEnd(data, joined, Calendar.LastStartOfStretch(data, start, joined.Duration));
        }

        var slot = new Slot { Machine = batch.Machine, Joins = batch, Start = start, End = end };
        Offer(ref slot, Math.Min(lastEnd, freeEndUntil), cost, delay);
    }

    /// <summary>The times that a batch would have with the step in it; never if it has none, or may not move.</summary>
    private Interval TimesAfterJoining(TimedBatch batch, in BatchSummary joined, bool isReheated)
    {
        var present = new Interval(batch.Start, batch.End);
        var staysPut = ready <= batch.Start && step.SoughtEnd <= batch.End && joined.Duration == batch.Summary.Duration
            && batch.End - batch.Start <= joined.MaxDuration && !isReheated;
        if (staysPut && (step.Placed is not null || !instance.Has(Rules.JobNeeds)))
        {
            return present;
        }

        var data = instance.Machines[batch.Machine];
        var setup = batch.IsPinned ? 0 : timetable.Setup(batch.Machine, batch.Previous, joined).Time;
        var earliest = Math.Max(Math.Max(ready, batch.Start), Calendar.AfterSetup(data, batch.Previous?.End ?? 0, setup));
        var limits = new BatchLimits(earliest, setup, Math.Max(step.SoughtEnd, batch.End))
        {
            LatestStart = latestStart,
            IsAlone = policy.IgnoresOtherSteps,
        };
        var times = timetable.Bookings?.EarliestTimesOf(batch, joined, limits, step.Placed is null ? step.Operations : [])
            ?? limits.EarliestTimes(data, joined);
        return policy.MovesNothing && (times != present || isReheated) ? new Interval(Instance.Never, Instance.Never) : times;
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

    /// <summary>The room for a new batch between two others.</summary>
    /// <param name="Machine">Where it is.</param>
    /// <param name="Previous">The batch before it.</param>
    /// <param name="Cost">What the way to it costs, with a batch here and the setups that this changes.</param>
    /// <param name="FreeEndUntil">Ending later would delay other work.</param>
    /// <param name="LatestEnd">Ending later breaks a rule.</param>
    /// <param name="LeastDelay">How long the next batch is delayed in any case, for its new setup to fit the working hours.</param>
    private record struct Gap(int Machine, TimedBatch? Previous, double Cost, long FreeEndUntil, long LatestEnd, long LeastDelay);
}
