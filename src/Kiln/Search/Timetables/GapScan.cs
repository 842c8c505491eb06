using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>Finds the gaps in which a step could open a batch, and the times in them that are worth offering.</summary>
internal sealed class GapScan(Timetable timetable, TimetablePrices prices, StepSearch search)
{
    /// <summary>How many gaps of a machine are offered. The later ones matter only for their setups, or for a waiting limit.</summary>
    private const int GapsPerMachine = 2;

    /// <summary>
    /// In how many stretches of a gap's working hours the cheapest start is looked for, where the price of energy varies.
    /// </summary>
    private const int PricedStretches = 4;

    /// <summary>How many places of a machine are offered that delay the batch behind them.</summary>
    private const int SqueezesPerMachine = 4;

    private readonly Instance instance = timetable.Instance;
    private readonly Shop shop = timetable.Shop;

    /// <summary>Walks down a lane for gaps, and for places where a short delay of the next batch would make one.</summary>
    public void Scan(int machine)
    {
        var data = instance.Machines[machine];
        var summary = shop.Summarise(search.Step.Operations, machine);
        if (!summary.FitsOn(data) || !BatchSummary.FitsOtherDimensions(instance, machine, search.Step.Operations))
        {
            return;
        }

        var earliest = search.FirstTimeToLook(data, summary.Duration);
        var cost =
            search.Parent.Cost + prices.OfBatch(machine, summary).Total + search.CostOfUnderload(machine, search.Step.Operations, []);
        var until =
            Math.Min(search.LatestStart, prices.PricesStarts ? Instance.Never : search.Step.Beam.PointlessFrom(cost) - summary.Duration);
        timetable.Work += StepSearch.WorkPerLane;
        if (earliest > until || search.IsHopeless(cost, earliest + summary.Duration))
        {
            return;
        }

        var lane = timetable.Lanes[machine];
        var index = lane.IndexAt(earliest);
        var previous = lane.At(index - 1);
        var next = lane.At(index);
        var gapsLeft = GapsPerMachine;
        var squeezesLeft = search.Policy.Tolerance > 0 ? SqueezesPerMachine : 0;
        var pricedUntil = prices.PricesTimeOn(data) ? prices.Energy.Horizon(earliest, search.Policy.Lookahead) : -1;
        var looks = 0;
        for (var free = Math.Max(data.Holds ? search.Ready : earliest, previous?.End ?? 0); free <= until; looks = unchecked(looks + 1))
        {
            var spare = next is null ? Instance.Never : unchecked(next.Start - free - summary.Duration);
            if (spare >= 0 || (spare >= -search.Policy.Tolerance && squeezesLeft-- > 0))
            {
                if (search.IsHopeless(cost, free + summary.Duration))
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

    /// <summary>Offers a new batch between two others, and returns at how many times it did so without delaying anything.</summary>
    private int TryGap(
        int machine, in BatchSummary summary, TimedBatch? previous, TimedBatch? next, long free, double cost, long pricedUntil)
    {
        var data = instance.Machines[machine];
        var setup = timetable.Setup(machine, previous, summary);
        var earliest = Math.Max(free, Calendar.AfterSetup(data, previous?.End ?? 0, setup.Time));
        if (search.Parent.Machine == machine && search.Parent.Joins is null && search.Parent.Follows == previous)
        {
            // The segment's previous step opens a batch in this same gap.
            setup = timetable.Setup(data, shop.Summarise(search.Step.Before!.Operations, machine), summary);
            earliest = Math.Max(free, Calendar.AfterSetup(data, search.Parent.End, setup.Time));
        }

        timetable.Work += StepSearch.WorkPerLane;
        if (setup.IsForbidden || (next is not null
            && Calendar.EarliestStart(data, earliest, setup.Time, summary.Duration) + summary.Duration > next.Start
                + search.Policy.Tolerance))
        {
            return 0;
        }

        var gap = new Gap(machine, previous, cost + prices.OfSetup(setup).Total, search.Step.FreeEndUntil, search.LatestEnd, LeastDelay: 0);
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

        var limits = new BatchLimits(earliest, setup.Time, search.Step.SoughtEnd)
        {
            LatestStart = Math.Min(search.LatestStart, Math.Min(gap.LatestEnd, gap.FreeEndUntil + search.Policy.Tolerance)),
            IsAlone = search.Policy.IgnoresOtherSteps,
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
        var bestStart = prices.PricesStarts ? prices.BestStart(search.Step.Operations[0], gap.Machine) : 0;
        var freeEndUntil = Math.Min(gap.FreeEndUntil, gap.LatestEnd);
        var offered = 0;
        while (offered < (limits.Ready <= pricedUntil ? PricedStretches : GapsPerMachine))
        {
            timetable.Work += StepSearch.WorkPerPlace;
            var (start, end) = timetable.EarliestTimes(data, summary, limits, search.Step.Operations);
            var delay = Math.Max(gap.LeastDelay, Math.Max(end - gap.FreeEndUntil, start - search.FreeStartUntil));
            if (start >= Instance.Never || start > limits.LatestStart || end > gap.LatestEnd || delay > search.Policy.Tolerance)
            {
                break;
            }

            if (search.Policy.MindsTiedHours && shop.Hours.EndThatTiesAllow(search.Step.Operations[0], end) is var allowed && allowed > end)
            {
                limits = limits with { LeastEnd = allowed };
                continue;
            }

            var isPriced = start < pricedUntil;
            var lastStart = search.Step.Beam.IsTiedToNext || isPriced ? Calendar.LastStartOfStretch(data, start, summary.Duration) : start;
            var slot = new Slot { Machine = gap.Machine, Follows = gap.Previous, Start = start, End = end };
            var cost = gap.Cost + prices.OfEnergyAt(data, start, summary.Duration);
            search.Offer(ref slot, Math.Min(search.LastEnd(data, summary, lastStart), freeEndUntil), cost, delay);
            var better = bestStart > start ? bestStart : Instance.Never;
            if (isPriced && delay <= 0)
            {
                var last = Math.Min(Math.Min(lastStart, pricedUntil), Math.Min(search.FreeStartUntil, freeEndUntil - summary.Duration));
                var timeMatters = !search.Step.IsLast || prices.Goal.All.PricesTime || timetable.Bookings is not null;
                better = Math.Min(better, prices.Energy.CheaperStart(start, summary.Duration, last, timeMatters, out var looks));
                timetable.Work += looks / 2;
            }

            if (better == Instance.Never)
            {
                offered += delay > 0 ? 0 : 1;
                if (!(search.Step.Beam.IsTiedToNext || isPriced) || delay > 0 || lastStart >= Instance.Never / 2)
                {
                    break;
                }

                better = lastStart + 1;
            }

            limits = limits with { Ready = better };
        }

        return offered;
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
