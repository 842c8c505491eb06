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
    private Maxima kept = new(0, -Instance.Never, None);
    private Maxima priced;

    /// <summary>The cost before the current move.</summary>
    public Charge Total { get; private set; }

    /// <summary>The change that the current move makes, once it is priced.</summary>
    public Charge Change { get; private set; }

    /// <summary>The jobs whose lateness cost something before the current move.</summary>
    public IndexSet LateJobs { get; } = new(timetable.Instance.Jobs.Length);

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
        }

        for (var job = 0; job < ofJob.Length; job++)
        {
            ofJob[job] = OfJob(job);
            Total += ofJob[job];
            NoteLateness(job);
        }

        timetable.Work += instance.Operations.Length;
    }

    /// <summary>Marks a job that may have left the timetable, and so cannot be found through the changed batches.</summary>
    public void Reprice(int job)
    {
        if (!isRepriced[job])
        {
            isRepriced[job] = true;
            var charge = OfJob(job);
            repricedJobs.Add((job, charge));
            Change += charge - ofJob[job];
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
                if (instance.Operations[member] is { IsLast: true } last)
                {
                    Reprice(last.Job);
                }
            }
        }

        priced = weights.OfMaxima > 0 ? FindMaxima() : kept;
        Change += new Charge(ValueOf(priced) - ValueOf(kept), 0);
    }

    /// <summary>What the current move has changed so far in the cost of the batches alone.</summary>
    public double ChangeOfBatches()
    {
        var change = 0.0;
        foreach (var batch in timetable.Changed)
        {
            change += (OfBatch(batch) - batch.Charge).Total;
        }

        return change;
    }

    public void Keep()
    {
        foreach (var (batch, charge) in repricedBatches)
        {
            batch.Charge = charge;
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
            + Enumerable.Range(0, ofJob.Length).Sum(job => OfJob(job).Value);
    }

    private void NoteLateness(int index)
    {
        var job = instance.Jobs[index];
        LateJobs.Set(index, weights.PricesLateJobs && job.Weight > 0 && timetable.BatchOf(job.Last)?.End > job.Due);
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
        var faults = batch.IsPinned && !HasTimeFor(setup, batch) ? 1 : 0;
        return prices.OfBatch(batch.Machine, batch.Summary) + prices.OfSetup(setup)
            + new Charge(prices.OfStart(batch.Members, batch.Machine, batch.Start), 0, faults);
    }

    private bool HasTimeFor(Changeover setup, TimedBatch pin) => (pin.Previous?.End ?? 0) + setup.Time <= pin.Start
        && Calendar.EarliestStart(instance.Machines[pin.Machine], pin.Start, setup.Time, pin.Summary.Duration) == pin.Start;

    private Charge OfJob(int job) =>
        timetable.BatchOf(instance.Jobs[job].Last) is { } last ? prices.OfCompletion(job, last.End) : default;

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

    private readonly record struct Maxima(long Makespan, long Lateness, int LatestJob);
}
