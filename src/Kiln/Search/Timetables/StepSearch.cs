using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Timetables;

/// <summary>
/// The search for the places of one step that can follow one place of the step before it: the times that are open to it, and the pricing
/// of what is found.
/// </summary>
internal sealed class StepSearch(Timetable timetable, TimetablePrices prices, Rng rng)
{
    /// <summary>Weighing up one place takes about as long as looking at so many batches in a lane.</summary>
    public const int WorkPerPlace = 8;

    /// <inheritdoc cref="WorkPerPlace"/>
    public const int WorkPerLane = 4;

    private readonly Instance instance = timetable.Instance;
    private readonly Shop shop = timetable.Shop;
    private readonly bool hasMinLoads = timetable.Instance.Has(Rules.MinLoads);
    private InsertionPolicy policy;
    private Slot parent;

    public ref InsertionPolicy Policy => ref policy;

    /// <summary>Whether no step after the segment is placed, so that its jobs' completion depends on it.</summary>
    public bool DecidesCompletion { get; set; }

    public SegmentStep Step { get; set; } = null!;

    /// <summary>The place of the step before.</summary>
    public ref Slot Parent => ref parent;

    /// <summary>Its index in that step's beam.</summary>
    public int ParentIndex { get; set; }

    public long Ready { get; private set; }

    /// <summary>Starting later would delay other work.</summary>
    public long FreeStartUntil { get; private set; }

    /// <summary>Starting later is not allowed, or of no use.</summary>
    public long LatestStart { get; private set; }

    public long LatestEnd { get; private set; }

    /// <summary>Works out the times that are open to the step.</summary>
    /// <param name="leeway">What the earlier steps of its segment leave to it.</param>
    /// <param name="pointlessFrom">No later start is wanted.</param>
    public void Limit(in Leeway leeway, long pointlessFrom)
    {
        Ready = Math.Max(Math.Max(leeway.Ready, Step.Ready), Math.Max(Step.SoughtStart, Step.Ahead?.Start ?? 0));
        FreeStartUntil = Math.Min(Math.Min(leeway.FreeStartUntil, Step.FreeStartUntil), Step.Behind?.Start ?? Instance.Never);
        LatestEnd = Math.Min(leeway.LatestEnd, Step.LatestEnd);
        LatestStart = Math.Min(Math.Min(FreeStartUntil + Policy.Tolerance, pointlessFrom), LatestEnd);
        if (Parent.Joins is { IsPinned: true })
        {
            LatestStart = Math.Min(LatestStart, leeway.FreeStartUntil);
        }

        if (Step.Behind is { IsPinned: true } pinned)
        {
            LatestStart = Math.Min(LatestStart, pinned.Start);
        }
    }

    /// <summary>A batch that is held could start sooner than this, but only in the gap that holds this time.</summary>
    public long FirstTimeToLook(MachineData machine, long duration) =>
        Math.Max(Ready, machine.Pauses ? Calendar.StartToEndAt(machine, Step.SoughtEnd, duration) : Step.SoughtEnd - duration);

    public double CostOfUnderload(int machine, ReadOnlySpan<int> members, ReadOnlySpan<int> others) =>
        hasMinLoads ? Policy.UnderloadShare * prices.OfUnderload(BatchSummary.Underload(instance, machine, members, others)).Total : 0;

    /// <summary>Whether no place that costs this much and ends then, or later, can be wanted.</summary>
    public bool IsHopeless(double cost, long end)
    {
        var most = Policy.MostEstimate ?? double.PositiveInfinity;
        var beam = Step.Beam;
        if (beam.Count > 0 && !prices.PricesStarts && (Step.IsLast || end >= beam.Slots[beam.Earliest()].End))
        {
            // Under a waiting limit a dearer place may be the one that lets the next step join a batch.
            most = Math.Min(most, beam.Slots[beam.Best()].Estimate + (beam.IsTiedToNext ? prices.TypicalBatchCost : 0));
        }

        return double.IsFinite(most) && cost + CostOfEnding(end) > most;
    }

    /// <summary>How late a batch could end for the sake of a tied step, if it may start up to this time.</summary>
    public long LastEnd(MachineData machine, in BatchSummary summary, long lastStart)
    {
        var start = Math.Min(lastStart, FreeStartUntil);
        return machine.Holds ? start + summary.MaxDuration : Calendar.End(machine, start, summary.Duration);
    }

    public void Offer(ref Slot slot, long latestEnd, double cost, long delay)
    {
        slot.Parent = ParentIndex;
        slot.LatestEnd = Math.Max(slot.End, latestEnd);
        slot.Cost = cost + (Policy.DelayPrice * Math.Max(0, delay)) + prices.OfStart(Step.Operations, slot.Machine, slot.Start);
        if (Policy.Noise > 0)
        {
            slot.Cost += Policy.Noise * rng.Fraction();
        }

        slot.Estimate = slot.Cost + CostOfEnding(slot.End);
        if (slot.Estimate > Policy.MostEstimate)
        {
            return;
        }

        Step.Beam.Offer(slot);
    }

    /// <summary>The least that the jobs' completion costs if the step ends then. It never falls as the time rises.</summary>
    private double CostOfEnding(long end)
    {
        var cost = 0.0;
        foreach (var operation in Step.Operations)
        {
            cost += DecidesCompletion
                ? prices.EstimateCompletion(instance.Operations[operation].Job, shop.Hours.Completion(operation, end))
                : prices.OfLaterEnd(end);
        }

        return cost;
    }
}
