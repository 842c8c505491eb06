using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Timetables;

/// <summary>
/// Chooses the work that a move takes out. It starts from one operation and takes work that competes with it: on the same machines, near
/// it in time, and mostly of its family. Only such work can trade places with it.
/// </summary>
internal sealed class Ruin(PartialPlan plan, TimetableCost cost, Removal removal, Rng rng)
{
    /// <summary>A move takes from at most so many batches beside the first.</summary>
    private const int MostBatches = 5;

    /// <summary>It takes from no further batch once it has so many jobs.</summary>
    private const int MostJobs = 14;

    /// <summary>A late job looks for room within so many mean durations before the last time that would do.</summary>
    private const int HastenDurations = 48;

    /// <summary>How many batches along a lane it looks for one of the same family.</summary>
    private const int LongestWalk = 12;

    /// <summary>How many operations are compared to find a promising one to start from.</summary>
    private const int Tournament = 6;

    /// <summary>The share of moves that take whole routes. Shorter segments are quicker, but cannot move a job far.</summary>
    private const double WholeShare = 0.4;

    /// <summary>
    /// The share of moves that take batches as one piece, to change their machine or order without parting their members.
    /// </summary>
    private const double LoadShare = 0.2;

    /// <summary>The share of the other moves that keep to one family. The rest let a place in time go to another family.</summary>
    private const double FamilyShare = 0.7;

    /// <summary>How many other absent jobs are asked whether they could use the room that a move makes.</summary>
    private const int OtherAbsent = 4;

    /// <summary>An absent job mostly goes in first, to be sure of its place. Going in last, it takes only what the others leave.</summary>
    private const double AbsentFirstShare = 0.8;

    /// <summary>Half of the time an absent job aims within a few times so many mean durations of its deadline.</summary>
    private const int DeadlineDurations = 4;

    /// <summary>Another time for an operation lies within a few times so many mean durations of its present one.</summary>
    private const int OtherTimeDurations = 8;

    /// <summary>Where an operation needs a shared resource, this share of the moves takes its rivals for that, not for its machines.</summary>
    private const double ResourceShare = 0.3;

    /// <summary>A move follows at most so many links from one job to others.</summary>
    private const int MostLinks = 6;

    private readonly Timetable timetable = plan.Timetable;
    private readonly Instance instance = plan.Timetable.Instance;
    private readonly Shop shop = plan.Timetable.Shop;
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

    /// <summary>Takes out work around an operation whose batch is below its minimum load, and says whether that is only key steps.</summary>
    public bool Fill(bool atKeyStep)
    {
        var seed = cost.ShortOperations[rng.Below(cost.ShortOperations.Count)];
        atKeyStep &= shop.KeySteps[instance.Operations[seed].Job] == seed;
        Around(seed, atKeyStep ? Extent.Step : DrawExtent());
        return atKeyStep;
    }

    /// <summary>Takes out a late job, and work that runs where the job would be on time.</summary>
    public void Hasten(int job, bool atKeyStep)
    {
        var extent = atKeyStep ? Extent.Step : Extent.Route;
        var seed = atKeyStep || rng.Coin() ? shop.KeySteps[job] : LongStep(instance.Jobs[job]);
        var batch = timetable.BatchOf(seed)!;
        var onTime = Math.Min(shop.Hours.DueEnd[seed] - instance.Operations[seed].Shortest, batch.Start);
        var earliest = Math.Max(shop.EarliestStart[seed], onTime - (HastenDurations * shop.MeanDuration));
        var asLoads = rng.Fraction() < LoadShare;
        if (!(asLoads && removal.TakeLoad(batch, extent)))
        {
            removal.TakeMembers(batch, extent, chance: rng.OneIn(4) ? 1 : 0, rng);
            removal.Take(seed, extent);
        }

        TakeLinkedJobs(job, extent);
        for (var count = 1 + rng.Below(2); count > 0; count--)
        {
            TakeRivals(seed, rng.Between(earliest, onTime), extent, asLoads);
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
            ? rng.Between(earliest, latest) : Math.Max(earliest, latest - Distance(DeadlineDurations * shop.MeanDuration));
        Retry(job, time, atKeyStep, retried);
        TakeLinkedJobs(job, atKeyStep ? Extent.Step : Extent.Route);
        var asLoads = rng.Fraction() < LoadShare;
        for (var count = 1 + rng.Below(2); count > 0; count--)
        {
            var operation = atKeyStep ? key : LongStep(route);
            var start = shop.IsPinned[operation] ? shop.EarliestStart[operation] : time + shop.Lead(key, operation);
            TakeRivals(operation, start, atKeyStep ? Extent.Step : Extent.Route, asLoads);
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

        var time = batch.Start;
        var asLoads = rng.Fraction() < LoadShare;
        if (!(asLoads && removal.TakeLoad(batch, extent)))
        {
            removal.TakeMembers(batch, extent, chance: rng.Coin() ? 1 : rng.Fraction(), rng);
            removal.Take(seed, extent);
        }

        TakeLinkedJobs(instance.Operations[seed].Job, extent);
        if (former?.BatchOf(seed) is { } home && rng.Coin())
        {
            ClearFormerPlace(home, extent);
        }
        else
        {
            TakeRivals(seed, rng.OneIn(4) ? OtherTime(seed, time) : time, extent, asLoads);
        }
    }

    /// <summary>Takes out some of the jobs that this one waits for, or that wait for it, and some that are linked to those.</summary>
    private void TakeLinkedJobs(int job, Extent extent)
    {
        if (shop.Links is not { } links || extent != Extent.Route)
        {
            return;
        }

        var linked = rng.OneIn(3) ? links.Awaiting : links.Awaited;
        for (var count = rng.Below(MostLinks + 1); count > 0 && linked[job].Length > 0; count--)
        {
            var other = rng.Pick(linked[job]);
            removal.Take(linked == links.Awaited ? instance.Jobs[other].Last : instance.Jobs[other].First, extent);
            job = linked[other].Length > 0 && rng.Coin() ? other : job;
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

    /// <summary>A length of time that is mostly within a few of these, and now and then far longer.</summary>
    private long Distance(long unit) => rng.Between(0, unit * (1 + rng.Distance()));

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
        var reach = Distance(OtherTimeDurations * shop.MeanDuration);
        var earliest = shop.EarliestStart[operation];
        return latest < now
            ? Math.Max(earliest, latest - (reach / OtherTimeDurations))
            : rng.Between(Math.Max(earliest, now - reach), Math.Min(latest, now + reach));
    }

    private void TakeRivals(int seed, long time, Extent extent, bool asLoads)
    {
        var operation = instance.Operations[seed];
        if (timetable.Bookings is not null && rng.Fraction() < ResourceShare)
        {
            TakeRivalsForResources(operation, time, extent);
        }

        var byFamily = !asLoads && rng.Fraction() < FamilyShare;
        var mostJobs = removal.JobCount + 1 + rng.Below(MostJobs);
        var chance = rng.OneIn(3) ? 1 : rng.Fraction();
        var machine = rng.Pick(operation.Machines);
        for (var count = rng.Below(MostBatches + 1); count > 0 && removal.JobCount < mostJobs; count--)
        {
            // Neighbours in one lane leave one long gap, into which other work fits too.
            machine = byFamily || rng.Coin() ? rng.Pick(operation.Machines) : machine;
            var batching = instance.Machines[machine].Batches;
            var shift = byFamily && batching ? Distance(operation.Shortest) : rng.Between(0, operation.Shortest);
            var batch = Near(machine, rng.Coin() ? time + shift : time - shift, byFamily && batching ? operation : null);
            if (batch is not null && !(asLoads && removal.TakeLoad(batch, extent)))
            {
                removal.TakeMembers(batch, extent, batch.Members.Length == 1 ? 1 : chance, rng);
            }
        }
    }

    /// <summary>Takes out work on other machines that may hold a resource when the operation's job or machine would need it.</summary>
    private void TakeRivalsForResources(OperationData operation, long time, Extent extent)
    {
        var ofJob = instance.Jobs[operation.Job].Needs;
        var ofMachine = instance.Machines[rng.Pick(operation.Machines)].Needs;
        for (var count = ofJob.Length + ofMachine.Length > 0 ? 1 + rng.Below(MostBatches) : 0; count > 0; count--)
        {
            var need = rng.Below(ofJob.Length + ofMachine.Length);
            var machines = shop.MachinesUsing[need < ofJob.Length ? ofJob[need].Resource : ofMachine[need - ofJob.Length].Resource];
            TimedBatch? nearest = null;
            for (var round = 0; round < Tournament; round++)
            {
                var batch = Near(rng.Pick(machines), time, mate: null);
                nearest = nearest is null || (batch is not null && Math.Abs(batch.Start - time) < Math.Abs(nearest.Start - time)) ? batch : nearest;
            }

            if (nearest is not null && !(rng.Coin() && removal.TakeLoad(nearest, extent)))
            {
                removal.TakeMembers(nearest, extent, chance: 1, rng);
            }
        }
    }

    /// <summary>The next batch before or after a time. If an operation is given, one that has its family and suits its temperature.</summary>
    private TimedBatch? Near(int machine, long time, OperationData? mate)
    {
        var lane = timetable.Lanes[machine];
        var index = lane.IndexAt(time);
        var forwards = index == 0 || (index < lane.Count && rng.Coin());
        var batch = lane.At(forwards ? index : index - 1);
        for (var walked = 0; batch is not null && walked < LongestWalk; walked++)
        {
            if (mate is null || (batch.Summary.Family == mate.Family && !batch.Summary.Temperatures.And(mate.Temperatures).IsEmpty))
            {
                return batch;
            }

            batch = forwards ? batch.Next : batch.Previous;
        }

        return null;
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
