using System.Runtime.InteropServices;
using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>
/// Who holds the shared resources when. Whoever books first keeps the resource, and no resource is ever overdrawn. A batch that moves
/// keeps its old booking until it is timed again, so that nothing takes its place in the middle of a move.
/// </summary>
internal sealed class Bookings
{
    private readonly Timetable timetable;
    private readonly Instance instance;
    private readonly ResourceProfile[] profiles;

    /// <summary>For each need of each job, its booking if it has one.</summary>
    private readonly List<Claim>[][] ofJobNeeds;

    private readonly List<(List<Claim> Holder, Claim Claim, bool IsTaken)> log = [];
    private readonly Claims wanted = new();

    public Bookings(Timetable timetable)
    {
        this.timetable = timetable;
        instance = timetable.Instance;
        profiles = Array.ConvertAll(instance.Resources, resource => new ResourceProfile(resource));
        ofJobNeeds = Array.ConvertAll(instance.Jobs, job => Array.ConvertAll(job.Needs, _ => new List<Claim>()));
    }

    public int Checkpoint => log.Count;

    public ResourceProfile this[int resource] => profiles[resource];

    /// <summary>
    /// The first times within the limits at which the resources are free for a batch that holds none. Never if there are none.
    /// </summary>
    /// <param name="machine">Its machine.</param>
    /// <param name="summary">Its members.</param>
    /// <param name="limits">What the other batches demand of it.</param>
    /// <param name="members">The operations whose jobs' needs count, as far as they begin here.</param>
    public Interval EarliestTimes(MachineData machine, in BatchSummary summary, BatchLimits limits, ReadOnlySpan<int> members)
    {
        while (true)
        {
            var times = limits.EarliestTimes(machine, summary);
            if (times.From >= Instance.Never || times.From > limits.LatestStart)
            {
                return times;
            }

            Gather(machine, times, limits.Setup, summary.Duration, members, limits.IsAlone);
            var isClear = true;
            foreach (ref readonly var claim in wanted.All)
            {
                if (profiles[claim.Resource].ShortUntil(claim.From, claim.To, wanted.AmountDuring(claim)) is var free and > 0)
                {
                    isClear = false;
                    limits = limits.After(machine, claim, free);
                }
            }

            if (isClear)
            {
                return times;
            }
        }
    }

    /// <summary>The same for a batch that is booked already and would take in more operations. Its members' jobs are not asked.</summary>
    public Interval EarliestTimesOf(TimedBatch batch, in BatchSummary joined, in BatchLimits limits, ReadOnlySpan<int> newcomers)
    {
        var checkpoint = Checkpoint;
        Release(batch.Claims);
        var times = EarliestTimes(instance.Machines[batch.Machine], joined, limits, newcomers);
        UndoTo(checkpoint);
        return times;
    }

    /// <summary>Books all of the machine's needs for a batch that holds none, or nothing.</summary>
    /// <returns>0, or the end of the shortage that prevents it.</returns>
    public long BookMachineNeeds(TimedBatch batch)
    {
        GatherMachineNeeds(batch);
        var checkpoint = Checkpoint;
        foreach (ref readonly var claim in wanted.All)
        {
            if (Book(batch.Claims, claim) is var free and > 0)
            {
                UndoTo(checkpoint);
                return free;
            }
        }

        return 0;
    }

    /// <summary>Books each need of the members' jobs that begins or ends in this batch, if its other end is placed too.</summary>
    /// <returns>Null, or for the first need that does not fit, the batch where it begins and the end of the shortage.</returns>
    public (TimedBatch First, long Free)? BookJobNeeds(TimedBatch batch)
    {
        foreach (var member in batch.Members)
        {
            var job = instance.Operations[member].Job;
            var needs = instance.Jobs[job].Needs;
            for (var index = 0; index < needs.Length; index++)
            {
                var need = needs[index];
                var holder = ofJobNeeds[job][index];
                if ((need.From == member || need.To == member) && holder.Count == 0 && need.Amount > 0
                    && timetable.BatchOf(need.From) is { } first && timetable.BatchOf(need.To) is not null
                    && Book(holder, ClaimOf(need, new Interval(first.Start, first.End), isAlone: false)) is var free and > 0)
                {
                    return (first, free);
                }
            }
        }

        return null;
    }

    /// <summary>Whether the batch holds just what its machine needs for it where it is.</summary>
    public bool CoversMachineNeeds(TimedBatch batch)
    {
        GatherMachineNeeds(batch);
        return wanted.All.SequenceEqual(CollectionsMarshal.AsSpan(batch.Claims));
    }

    /// <summary>Gives back all that depends on the batch's times.</summary>
    public void Release(TimedBatch batch)
    {
        Release(batch.Claims);
        foreach (var member in batch.Members)
        {
            ReleaseJobNeeds(member);
        }
    }

    /// <summary>Gives back the needs of a job that begin or end at this operation.</summary>
    public void ReleaseJobNeeds(int operation)
    {
        var job = instance.Operations[operation].Job;
        var needs = instance.Jobs[job].Needs;
        for (var index = 0; index < needs.Length; index++)
        {
            if (needs[index].From == operation || needs[index].To == operation)
            {
                Release(ofJobNeeds[job][index]);
            }
        }
    }

    public void Keep() => log.Clear();

    public void UndoTo(int checkpoint)
    {
        for (var position = log.Count - 1; position >= checkpoint; position--)
        {
            var (holder, claim, isTaken) = log[position];
            Apply(holder, claim, !isTaken);
        }

        log.RemoveRange(checkpoint, log.Count - checkpoint);
    }

    private void Gather(MachineData machine, Interval times, long setup, long duration, ReadOnlySpan<int> members, bool isAlone)
    {
        wanted.Clear();
        wanted.AddMachineNeeds(machine, times, setup, duration);
        foreach (var member in members)
        {
            foreach (var need in instance.Jobs[instance.Operations[member].Job].Needs)
            {
                if (need.From == member)
                {
                    wanted.Add(ClaimOf(need, times, isAlone));
                }
            }
        }

        timetable.Work += 2 + (2 * wanted.All.Length);
    }

    private void GatherMachineNeeds(TimedBatch batch) => Gather(
        instance.Machines[batch.Machine], new Interval(batch.Start, batch.End), timetable.SetupOf(batch).Time, batch.Summary.Duration,
        members: [], isAlone: false);

    /// <summary>A job's need, given the times of the step where it begins. The step where it ends may yet have to be delayed.</summary>
    private Claim ClaimOf(in JobNeedData need, Interval first, bool isAlone)
    {
        var end = first.To + timetable.Shop.Tail[need.From] - timetable.Shop.Tail[need.To];
        if (need.To != need.From && !isAlone && timetable.BatchOf(need.To) is { } last)
        {
            end = Math.Max(end, last.End);
        }

        return new Claim(need.Resource, need.Amount, first.From, end + need.After);
    }

    private long Book(List<Claim> holder, in Claim claim)
    {
        var free = profiles[claim.Resource].ShortUntil(claim.From, claim.To, claim.Amount);
        if (free == 0)
        {
            log.Add((holder, claim, IsTaken: true));
            Apply(holder, claim, isTaken: true);
        }

        return free;
    }

    private void Release(List<Claim> holder)
    {
        while (holder is [.., var claim])
        {
            log.Add((holder, claim, IsTaken: false));
            Apply(holder, claim, isTaken: false);
        }
    }

    /// <summary>A holder's claims come and go at the end of its list.</summary>
    private void Apply(List<Claim> holder, in Claim claim, bool isTaken)
    {
        timetable.Work += 4;
        profiles[claim.Resource].Add(claim.From, claim.To, isTaken ? -claim.Amount : claim.Amount);
        if (isTaken)
        {
            holder.Add(claim);
        }
        else
        {
            holder.RemoveAt(holder.Count - 1);
        }
    }
}
