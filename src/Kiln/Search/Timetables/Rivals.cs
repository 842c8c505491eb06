using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Timetables;

/// <summary>Takes out work that competes with an operation or stands in its way. Only such work can trade places with it.</summary>
internal sealed class Rivals(Timetable timetable, Removal removal, Rng rng)
{
    /// <summary>A move takes from at most so many batches beside the first.</summary>
    private const int MostBatches = 5;

    /// <summary>It takes from no further batch once it has so many jobs.</summary>
    private const int MostJobs = 14;

    /// <summary>How many batches along a lane it looks for one of the same family.</summary>
    private const int LongestWalk = 12;

    /// <summary>The share of the other moves that keep to one family. The rest let a place in time go to another family.</summary>
    private const double FamilyShare = 0.7;

    /// <summary>
    /// Where an operation needs a shared resource, this share of the moves takes its rivals for that, not for its machines.
    /// </summary>
    private const double ResourceShare = 0.3;

    /// <summary>A move follows at most so many links from one job to others.</summary>
    private const int MostLinks = 6;

    /// <summary>Of so many machines that use a resource, the one with a batch nearest in time gives up that batch.</summary>
    private const int MachinesCompared = 6;

    private readonly Instance instance = timetable.Instance;
    private readonly Shop shop = timetable.Shop;

    /// <summary>Takes out work on the machines of an operation, near a time and mostly of its family.</summary>
    public void Take(int seed, long time, Extent extent, bool asLoads)
    {
        var operation = instance.Operations[seed];
        if (timetable.Bookings is not null && rng.Fraction() < ResourceShare)
        {
            TakeForResources(operation, time, extent);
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

    /// <summary>Takes out some of the jobs that this one waits for, or that wait for it, and some that are linked to those.</summary>
    public void TakeLinked(int job, Extent extent)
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

    /// <summary>A length of time that is mostly within a few of these, and now and then far longer.</summary>
    public long Distance(long unit) => rng.Between(0, unit * (1 + rng.Distance()));

    /// <summary>Takes out work on other machines that may hold a resource when the operation's job or machine would need it.</summary>
    private void TakeForResources(OperationData operation, long time, Extent extent)
    {
        var ofJob = instance.Jobs[operation.Job].Needs;
        var ofMachine = instance.Machines[rng.Pick(operation.Machines)].Needs;
        for (var count = ofJob.Length + ofMachine.Length > 0 ? 1 + rng.Below(MostBatches) : 0; count > 0; count--)
        {
            var need = rng.Below(ofJob.Length + ofMachine.Length);
            var machines = shop.MachinesUsing[need < ofJob.Length ? ofJob[need].Resource : ofMachine[need - ofJob.Length].Resource];
            TimedBatch? nearest = null;
            for (var round = 0; round < MachinesCompared; round++)
            {
                var batch = Near(rng.Pick(machines), time, mate: null);
                nearest = nearest is null || (batch is not null && Math.Abs(batch.Start - time) < Math.Abs(nearest.Start - time))
                    ? batch : nearest;
            }

            if (nearest is not null && !(rng.Coin() && removal.TakeLoad(nearest, extent)))
            {
                removal.TakeMembers(nearest, extent, chance: 1, rng);
            }
        }
    }

    /// <summary>
    /// The next batch before or after a time. If an operation is given, one that has its family and suits its temperature.
    /// </summary>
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
}
