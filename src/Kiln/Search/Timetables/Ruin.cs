using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Timetables;

/// <summary>
/// Chooses the work that a move takes out. It starts from one operation, chooses a time at which that might run, and takes its
/// <see cref="Rivals"/> for that time.
/// </summary>
internal sealed class Ruin(PartialPlan plan, TimetableCost cost, Removal removal, Rng rng)
{
    /// <summary>A late job looks for room within so many mean durations before the last time that would do.</summary>
    private const int HastenDurations = 48;

    /// <summary>How many operations are compared to find a promising one to start from.</summary>
    private const int Tournament = 6;

    /// <summary>The share of moves that take whole routes. Shorter segments are quicker, but cannot move a job far.</summary>
    private const double WholeShare = 0.4;

    /// <summary>
    /// The share of moves that take batches as one piece, to change their machine or order without parting their members.
    /// </summary>
    private const double LoadShare = 0.2;

    /// <summary>How many other absent jobs are asked whether they could use the room that a move makes.</summary>
    private const int OtherAbsent = 4;

    /// <summary>An absent job mostly goes in first, to be sure of its place. Going in last, it takes only what the others leave.</summary>
    private const double AbsentFirstShare = 0.8;

    /// <summary>Half of the time an absent job aims within a few times so many mean durations of its deadline.</summary>
    private const int DeadlineDurations = 4;

    /// <summary>Another time for an operation lies within a few times so many mean durations of its present one.</summary>
    private const int OtherTimeDurations = 8;

    /// <summary>Where time costs only through a tariff, a move takes up to so many runs of up to so many consecutive batches.</summary>
    private const int MostRuns = 3, LongestRun = 3;

    private readonly Timetable timetable = plan.Timetable;
    private readonly Instance instance = plan.Timetable.Instance;
    private readonly Shop shop = plan.Timetable.Shop;
    private readonly Rivals rivals = new(plan.Timetable, removal, rng);
    private readonly FormerPlan? former = plan.Prices.Goal.Former;

    private enum SeedKind
    {
        Any,

        /// <summary>In a batch with room to spare or, in a replan, away from its former place.</summary>
        Wasteful,

        /// <summary>Of a job whose completion costs much.</summary>
        Dear,
    }

    /// <summary>Takes out work around a random operation.</summary>
    public void Anywhere(bool atKeyStep)
    {
        var extent = atKeyStep ? Extent.Step : DrawExtent();
        Around(DrawSeed(atKeyStep), extent);
    }

    /// <summary>
    /// Takes out work around an operation whose batch is below its minimum load, and says whether that is only key steps.
    /// </summary>
    public bool Fill(bool atKeyStep)
    {
        var seed = cost.ShortOperations[rng.Below(cost.ShortOperations.Count)];
        atKeyStep &= shop.KeySteps[instance.Operations[seed].Job] == seed;
        Around(seed, atKeyStep ? Extent.Step : DrawExtent());
        return atKeyStep;
    }

    /// <summary>Takes out work around an operation that is new or has left its former place. False if it draws none.</summary>
    public bool AroundDisplaced()
    {
        for (var draws = instance.Operations.Length; draws > 0; draws--)
        {
            timetable.Work++;
            var seed = rng.Below(instance.Operations.Length);
            if (timetable.BatchOf(seed) is { IsPinned: false } batch
                && (former!.BatchOf(seed) is null || former.Deviation(seed, batch.Machine, batch.Start) > 0))
            {
                Around(seed, DrawExtent());
                return true;
            }
        }

        return false;
    }

    /// <summary>Takes out a late job, and work that runs where the job would be on time.</summary>
    public void Hasten(int job, bool atKeyStep)
    {
        var extent = atKeyStep ? Extent.Step : Extent.Route;
        var seed = atKeyStep || rng.Coin() ? shop.KeySteps[job] : LongStep(instance.Jobs[job]);
        if (timetable.BatchOf(seed) is not { } batch)
        {
            // An absent job is late if its last step is pinned so.
            return;
        }

        var onTime = Math.Min(shop.Hours.DueEnd[seed] - instance.Operations[seed].Shortest, batch.Start);
        var earliest = Math.Max(shop.EarliestStart[seed], onTime - (HastenDurations * shop.MeanDuration));
        var asLoads = rng.Fraction() < LoadShare;
        if (!(asLoads && removal.TakeLoad(batch, extent)))
        {
            removal.TakeMembers(batch, extent, chance: rng.OneIn(4) ? 1 : 0, rng);
            removal.Take(seed, extent);
        }

        rivals.TakeLinked(job, extent);
        for (var count = 1 + rng.Below(2); count > 0; count--)
        {
            rivals.Take(seed, rng.Between(earliest, onTime), extent, asLoads);
        }
    }

    /// <summary>
    /// Takes out work that stands in the way of an absent job at some time when it could run. That job is added to the work to insert, and
    /// so are a few others that could use the same room.
    /// </summary>
    public void MakeRoomFor(int job, bool atKeyStep, List<int> retried)
    {
        var route = instance.Jobs[job];
        var key = shop.KeySteps[job];
        var earliest = shop.EarliestStart[key];
        var latest = Math.Min(shop.LatestEnd[key] - instance.Operations[key].Shortest, timetable.LastEnd());
        var time = rng.Coin()
            ? rng.Between(earliest, latest) : Math.Max(earliest, latest - rivals.Distance(DeadlineDurations * shop.MeanDuration));
        Retry(job, time, atKeyStep, retried);
        rivals.TakeLinked(job, atKeyStep ? Extent.Step : Extent.Route);
        var asLoads = rng.Fraction() < LoadShare;
        for (var count = 1 + rng.Below(2); count > 0; count--)
        {
            var operation = atKeyStep ? key : LongStep(route);
            var start = shop.IsPinned[operation] ? shop.EarliestStart[operation] : time + shop.Lead(key, operation);
            rivals.Take(operation, start, atKeyStep ? Extent.Step : Extent.Route, asLoads);
        }

        for (var count = Math.Min(plan.Absent.Count - 1, OtherAbsent); count > 0; count--)
        {
            var other = plan.Absent[rng.Below(plan.Absent.Count)];
            var step = shop.KeySteps[other];
            if (!retried.Contains(other) && shop.PinnedLoad(other) is null && shop.EarliestStart[step] <= time
                && time < shop.LatestEnd[step])
            {
                Retry(other, time, atKeyStep, retried);
            }
        }
    }

    private void Around(int seed, Extent extent)
    {
        if (timetable.BatchOf(seed) is not { } batch)
        {
            return;
        }

        var machine = instance.Machines[batch.Machine];
        if (plan.Prices.PricesOnlyEnergyInTime && !(machine.Batches && rng.Coin()))
        {
            TakeRuns(batch, extent);
            return;
        }

        var time = batch.Start;
        var asLoads = rng.Fraction() < LoadShare;
        if (!(asLoads && removal.TakeLoad(batch, extent)))
        {
            removal.TakeMembers(batch, extent, chance: rng.Coin() ? 1 : rng.Fraction(), rng);
            removal.Take(seed, extent);
        }

        rivals.TakeLinked(instance.Operations[seed].Job, extent);
        if (former?.BatchOf(seed) is { } home && rng.Coin())
        {
            ClearFormerPlace(home, extent);
        }
        else
        {
            rivals.Take(seed, rng.OneIn(4) ? OtherTime(seed, time) : time, extent, asLoads);
        }
    }

    /// <summary>Takes out a few runs of consecutive batches, at any time. Cheap hours are worth competing for from afar.</summary>
    private void TakeRuns(TimedBatch first, Extent extent)
    {
        var batch = first;
        for (var runs = 1 + rng.Below(MostRuns); runs > 0; runs--)
        {
            for (var length = 1 + rng.Below(LongestRun); length > 0 && batch is not null; length--)
            {
                var next = batch.Next;
                if (!removal.TakeLoad(batch, extent))
                {
                    break;
                }

                batch = next?.Members.Length > 0 ? next : null;
            }

            batch = timetable.BatchOf(DrawOperation(atKeyStep: extent == Extent.Step));
        }
    }

    private void Retry(int job, long keyStart, bool atKeyStep, List<int> retried)
    {
        var key = shop.KeySteps[job];
        var goesFirst = retried.Count == 0 && rng.Fraction() < AbsentFirstShare;
        retried.Add(job);
        if (atKeyStep)
        {
            removal.AddAbsentStep(key, keyStart, goesFirst);
        }
        else
        {
            removal.AddAbsent(job, keyStart - shop.Lead(instance.Jobs[job].First, key), goesFirst);
        }
    }

    private Extent DrawExtent()
    {
        if (rng.Fraction() < WholeShare)
        {
            return Extent.Route;
        }

        return (Extent)rng.Below((int)Extent.Route);
    }

    /// <summary>The longer of two random steps, since long steps are the harder ones to fit.</summary>
    private int LongStep(JobData job)
    {
        var one = job.First + rng.Below(job.Steps);
        var other = job.First + rng.Below(job.Steps);
        return instance.Operations[one].Shortest >= instance.Operations[other].Shortest ? one : other;
    }

    private int DrawSeed(bool atKeyStep)
    {
        var kind = (SeedKind)rng.Below(3);
        var seed = DrawOperation(atKeyStep);
        var promise = Promise(seed, kind);
        for (var round = kind == SeedKind.Any ? 0 : rng.Below(Tournament); round > 0; round--)
        {
            var rival = DrawOperation(atKeyStep);
            if (Promise(rival, kind) is var other && other > promise)
            {
                seed = rival;
                promise = other;
            }
        }

        return seed;
    }

    private int DrawOperation(bool atKeyStep)
    {
        var job = rng.Below(instance.Jobs.Length);
        return atKeyStep ? shop.KeySteps[job] : LongStep(instance.Jobs[job]);
    }

    private double Promise(int operation, SeedKind kind)
    {
        if (timetable.BatchOf(operation) is not { } batch)
        {
            return double.NegativeInfinity;
        }

        if (batch.Charge.Faults > 0)
        {
            return double.PositiveInfinity;
        }

        var machine = instance.Machines[batch.Machine];
        if (kind == SeedKind.Dear)
        {
            return cost.CostOf(instance.Operations[operation].Job);
        }

        if (former is not null)
        {
            return former.Deviation(operation, batch.Machine, batch.Start);
        }

        return machine.Batches ? 1 - ((double)batch.Summary.Size / Math.Max(1, machine.Capacity[0])) : -1;
    }

    /// <summary>Another time at which the operation could run, between its job's release and due time.</summary>
    private long OtherTime(int operation, long now)
    {
        var due = instance.Jobs[instance.Operations[operation].Job].Due - shop.Tail[operation];
        var latest = Math.Min(Math.Min(due, shop.LatestEnd[operation]), timetable.LastEnd()) - instance.Operations[operation].Shortest;
        var reach = rivals.Distance(OtherTimeDurations * shop.MeanDuration);
        var earliest = shop.EarliestStart[operation];
        return latest < now
            ? Math.Max(earliest, latest - (reach / OtherTimeDurations))
            : rng.Between(Math.Max(earliest, now - reach), Math.Min(latest, now + reach));
    }

    /// <summary>Takes out the members of a former batch and whatever runs in its place now, so that it can form again.</summary>
    private void ClearFormerPlace(PlannedBatch home, Extent extent)
    {
        foreach (var member in home.Operations)
        {
            removal.Take(member, extent);
        }

        var lane = timetable.Lanes[home.Machine];
        for (var index = lane.IndexAt(home.End) - 1; lane.At(index) is { } occupant && occupant.End > home.Start; index--)
        {
            removal.TakeMembers(occupant, extent, chance: 1, rng);
            index = Math.Min(index, lane.Count);
        }
    }
}
