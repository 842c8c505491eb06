using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>The running cost of a timetable. It prices a move from the batches that the move changed.</summary>
internal sealed class TimetableCost(Timetable timetable, TimetablePrices prices)
{
    private const int None = -1;

    private readonly Instance instance = timetable.Instance;
    private readonly TermWeights weights = prices.Goal.All;
    private readonly Charge[] ofJob = new Charge[timetable.Instance.Jobs.Length];
    private readonly bool[] isRepriced = new bool[timetable.Instance.Jobs.Length];
    private readonly List<(int Job, Charge Charge)> repricedJobs = [];
    private readonly List<(TimedBatch Batch, Charge Charge)> repricedBatches = [];
    private readonly bool hasOrders = timetable.Instance.Has(Rules.Orders);
    private readonly bool hasMinLoads = timetable.Instance.Has(Rules.MinLoads);
    private Maxima kept = new(0, -Instance.Never, None);
    private Maxima priced;

    /// <summary>The cost before the current move.</summary>
    public Charge Total { get; private set; }

    /// <summary>The change that the current move makes, once it is priced.</summary>
    public Charge Change { get; private set; }

    /// <summary>The jobs whose lateness cost something before the current move.</summary>
    public IndexSet LateJobs { get; } = new(timetable.Instance.Jobs.Length);

    /// <summary>The operations whose batches were below their minimum load before the current move. Some may have left since.</summary>
    public IndexSet ShortOperations { get; } = new(timetable.Instance.Operations.Length);

    /// <summary>Prices the whole timetable from nothing, and keeps that.</summary>
    public void Reset()
    {
        timetable.ForgetChanges();
        kept = new Maxima(timetable.LastEnd(), -Instance.Never, None);
        for (var job = 0; job < ofJob.Length; job++)
        {
            kept = Including(kept, job);
        }

        PublishMaxima();
        prices.Aim();
        Total = new Charge(ValueOf(kept), 0);
        foreach (var batch in timetable.Batches())
        {
            batch.Charge = OfBatch(batch);
            Total += batch.Charge;
            NoteUnderload(batch);
        }

        for (var job = 0; job < ofJob.Length; job++)
        {
            Reprice(job);
        }

        foreach (var (job, charge) in repricedJobs)
        {
            ofJob[job] = charge;
            Total += charge;
            NoteLateness(job);
        }

        Drop();
        timetable.Work += instance.Operations.Length;
    }

    /// <summary>Marks a job that may have left the timetable, and so cannot be found through the changed batches.</summary>
    public void Reprice(int job)
    {
        if (isRepriced[job])
        {
            return;
        }

        var lots = LotsOf(in job);
        var ends = EndsOf(lots);
        foreach (var lot in lots)
        {
            isRepriced[lot] = true;
            var charge = OfLot(lot, ends);
            repricedJobs.Add((lot, charge));
            Change += charge - ofJob[lot];
        }
    }

    /// <summary>
    /// Works out <see cref="Change"/>. The timetable must not be edited again before <see cref="Keep"/> or <see cref="Drop"/>.
    /// </summary>
    public void Price()
    {
        foreach (var batch in timetable.Changed)
        {
            var charge = OfBatch(batch);
            repricedBatches.Add((batch, charge));
            Change += charge - batch.Charge;
            timetable.Work += 2 + batch.Members.Length;
            foreach (var member in batch.Members)
            {
                if (instance.Operations[member] is var operation && (operation.IsLast || (hasOrders && operation.IsFirst)))
                {
                    Reprice(operation.Job);
                }
            }
        }

        priced = weights.OfMaxima > 0 ? FindMaxima() : kept;
        Change += new Charge(ValueOf(priced) - ValueOf(kept), 0);
    }

    /// <summary>What the current move has changed so far in the cost of the batches alone.</summary>
    public Charge ChangeOfBatches()
    {
        var change = default(Charge);
        foreach (var batch in timetable.Changed)
        {
            change += OfBatch(batch) - batch.Charge;
        }

        return change;
    }

    public void Keep()
    {
        foreach (var (batch, charge) in repricedBatches)
        {
            batch.Charge = charge;
            NoteUnderload(batch);
        }

        foreach (var (job, charge) in repricedJobs)
        {
            ofJob[job] = charge;
            NoteLateness(job);
        }

        Total += Change;
        kept = priced;
        PublishMaxima();
        Drop();
    }

    public void Drop()
    {
        foreach (var (job, _) in repricedJobs)
        {
            isRepriced[job] = false;
        }

        repricedJobs.Clear();
        repricedBatches.Clear();
        timetable.ForgetChanges();
        Change = default;
    }

    /// <summary>What a job's completion cost before the current move.</summary>
    public double CostOf(int job) => ofJob[job].Total;

    /// <summary>The cost of the timetable as it stands, worked out without the running totals.</summary>
    public double ValueFromScratch()
    {
        var maxima = Enumerable.Range(0, ofJob.Length).Aggregate(new Maxima(timetable.LastEnd(), -Instance.Never, None), Including);
        return ValueOf(maxima) + timetable.Batches().Sum(batch => OfBatch(batch).Value)
            + Enumerable.Range(0, ofJob.Length).Sum(job => OfLot(job, EndsOf(LotsOf(in job))).Value);
    }

    private void NoteLateness(int index)
    {
        var job = instance.Jobs[index];
        LateJobs.Set(index, weights.PricesLateJobs && job.Weight > 0 && timetable.BatchOf(job.Last)?.End > job.Due);
    }

    private void NoteUnderload(TimedBatch batch)
    {
        if (hasMinLoads)
        {
            var isShort = BatchSummary.Underload(instance, batch.Machine, batch.Members) > 0;
            batch.MemberList.ForEach(member => ShortOperations.Set(member, isShort));
        }
    }

    private void PublishMaxima()
    {
        prices.Makespan = kept.Makespan;
        prices.Lateness = kept.LatestJob == None ? Instance.Never : kept.Lateness;
    }

    private Charge OfBatch(TimedBatch batch)
    {
        if (batch.Members.Length == 0)
        {
            return default;
        }

        var setup = timetable.SetupOf(batch);
        var faults = batch.IsPinned && !CanBeSetUp(batch, setup) ? 1 : 0;
        var ofTime = prices.OfStart(batch.Members, batch.Machine, batch.Start)
            + prices.OfEnergyAt(instance.Machines[batch.Machine], batch.Start, batch.Summary.Duration);
        var charge = prices.OfBatch(batch.Machine, batch.Summary) + prices.OfSetup(setup) + new Charge(ofTime, 0, faults);
        return hasMinLoads ? charge + prices.OfUnderload(BatchSummary.Underload(instance, batch.Machine, batch.Members)) : charge;
    }

    private bool CanBeSetUp(TimedBatch pin, Changeover setup)
    {
        var machine = instance.Machines[pin.Machine];
        var limits =
            new BatchLimits(Math.Max(pin.Start, Calendar.AfterSetup(machine, pin.Previous?.End ?? 0, setup.Time)), setup.Time, pin.End);
        return limits.EarliestTimes(machine, pin.Summary) == new Interval(pin.Start, pin.End)
            && timetable.Bookings?.CoversMachineNeeds(pin) != false;
    }

    private ReadOnlySpan<int> LotsOf(ref readonly int job) =>
        hasOrders ? instance.Orders[instance.Jobs[job].Order] : new ReadOnlySpan<int>(in job);

    private OrderEnds EndsOf(ReadOnlySpan<int> lots)
    {
        var ends = new OrderEnds(lots[0], lots[0]);
        foreach (var lot in lots[1..])
        {
            var job = instance.Jobs[lot];
            if (timetable.BatchOf(job.First)?.Start < (timetable.BatchOf(instance.Jobs[ends.FirstLot].First)?.Start ?? Instance.Never))
            {
                ends.FirstLot = lot;
            }

            if (timetable.BatchOf(job.Last)?.End > (timetable.BatchOf(instance.Jobs[ends.LastLot].Last)?.End ?? -1))
            {
                ends.LastLot = lot;
            }
        }

        return ends;
    }

    /// <summary>
    /// An order counts once. Each lot's first batch is charged for its earliness, so all but the first lot get that back.
    /// </summary>
    private Charge OfLot(int lot, OrderEnds ends)
    {
        var job = instance.Jobs[lot];
        var charge = default(Charge);
        if (timetable.BatchOf(job.Last) is { } last)
        {
            charge = lot == ends.LastLot ? prices.OfCompletion(lot, last.End) : prices.OfEarlierLot(lot, last.End);
        }

        return lot != ends.FirstLot && timetable.BatchOf(job.First) is { } first
            ? charge - new Charge(weights.OfBeginning(job, first.Start), 0)
            : charge;
    }

    /// <summary>All jobs need a look only if the one that was latest has changed.</summary>
    private Maxima FindMaxima()
    {
        var maxima = kept with { Makespan = weights.Makespan > 0 ? timetable.LastEnd() : kept.Makespan };
        if (weights.MaxLateness + weights.MaxTardiness == 0)
        {
            return maxima;
        }

        if (kept.LatestJob != None && isRepriced[kept.LatestJob])
        {
            maxima = maxima with { Lateness = -Instance.Never, LatestJob = None };
            for (var job = 0; job < ofJob.Length; job++)
            {
                maxima = Including(maxima, job);
            }

            timetable.Work += ofJob.Length;
        }

        foreach (var (job, _) in repricedJobs)
        {
            maxima = Including(maxima, job);
        }

        return maxima;
    }

    private Maxima Including(Maxima maxima, int index)
    {
        var job = instance.Jobs[index];
        return job.HasDue && timetable.BatchOf(job.Last) is { } last && last.End - job.Due > maxima.Lateness
            ? maxima with { Lateness = last.End - job.Due, LatestJob = index }
            : maxima;
    }

    private double ValueOf(Maxima maxima) => weights.OfMaximaAt(maxima.Makespan, maxima.LatestJob == None ? 0 : maxima.Lateness);

    /// <summary>The lots with which an order starts and is complete.</summary>
    private record struct OrderEnds(int FirstLot, int LastLot);

    private readonly record struct Maxima(long Makespan, long Lateness, int LatestJob);
}
