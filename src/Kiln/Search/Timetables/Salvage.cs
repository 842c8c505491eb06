using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>
/// Copies batches into an empty plan as far as they keep the rules. They may come from another search, or from a schedule of a problem
/// that has changed since. A job that lacks a step or breaks a rule is left absent, and a valid plan is copied exactly.
/// </summary>
internal sealed class Salvage
{
    private readonly PartialPlan plan;
    private readonly Timetable timetable;
    private readonly Instance instance;
    private readonly bool[] isAbsent;

    private Salvage(PartialPlan plan)
    {
        this.plan = plan;
        timetable = plan.Timetable;
        instance = timetable.Instance;
        isAbsent = new bool[instance.Jobs.Length];
    }

    /// <param name="plan">Holds only the pinned batches.</param>
    /// <param name="batches">The members of each may run together on its machine, and no operation is in two.</param>
    public static void Into(PartialPlan plan, IEnumerable<PlannedBatch> batches) => new Salvage(plan).Copy(batches);

    private void Copy(IEnumerable<PlannedBatch> batches)
    {
        foreach (var batch in batches.OrderBy(batch => batch.Start))
        {
            OpenIfThereIsRoom(batch);
        }

        foreach (var (index, operation) in instance.Operations.Index())
        {
            if (timetable.BatchOf(index) is null)
            {
                Drop(operation.Job);
            }
        }

        if (instance.Has(Rules.SameBatches))
        {
            DropJobsUntilAll(TravelsAsOneLoad);
        }

        if (instance.Has(Rules.SameOrder))
        {
            OrderLoads();
        }

        DropJobsUntilAll(KeepsItsTimes);
        plan.Absent.RemoveAll(job => !isAbsent[job]);
        timetable.Keep();
    }

    private void OpenIfThereIsRoom(PlannedBatch batch)
    {
        var members = Array.FindAll(batch.Operations, operation => !timetable.Shop.IsPinned[operation]);
        var lane = timetable.Lanes[batch.Machine];
        var index = lane.IndexAt(batch.Start);
        var machine = instance.Machines[batch.Machine];
        if (members.Length == 0)
        {
            KeepHoldOfPin(batch);
            return;
        }

        var end = Calendar.End(machine, batch.Start, timetable.Shop.Summarise(members, batch.Machine).Duration);
        end = machine.Holds ? Math.Max(end, batch.End) : end;
        if (end < Instance.Never && !(lane.At(index - 1)?.End > batch.Start) && !(lane.At(index)?.Start < end))
        {
            timetable.Retime(timetable.Open(batch.Machine, index, batch.Start, members), new Interval(batch.Start, end));
        }
    }

    /// <summary>A pin fixes a start. On a machine that holds, the end is the plan's to choose.</summary>
    private void KeepHoldOfPin(PlannedBatch batch)
    {
        var pin = timetable.BatchOf(batch.Operations[0])!;
        if (instance.Machines[pin.Machine].Holds && batch.End > pin.End && !(pin.Next?.Start < batch.End))
        {
            timetable.Retime(pin, new Interval(pin.Start, batch.End));
        }
    }

    private void Drop(int job)
    {
        var leader = plan.LeaderOf(job);
        if (!isAbsent[leader])
        {
            isAbsent[leader] = true;
            plan.RemoveJob(leader);
        }
    }

    /// <summary>
    /// A batch that loses a member may end sooner, and the one behind a closed batch may need another setup, so it repeats.
    /// </summary>
    private void DropJobsUntilAll(Func<TimedBatch, bool> isSound)
    {
        for (TimedBatch[] suspects = [.. timetable.Batches()]; suspects.Length > 0; suspects = ChangedAndBefore())
        {
            timetable.ForgetChanges();
            foreach (var batch in suspects.OrderBy(batch => !batch.IsPinned).Where(batch => batch.Members.Length > 0 && !isSound(batch)))
            {
                foreach (var member in batch.Members.ToArray())
                {
                    Drop(instance.Operations[member].Job);
                }
            }
        }

        TimedBatch[] ChangedAndBefore() =>
            [.. timetable.Changed, .. timetable.Changed.Select(batch => batch.Previous).OfType<TimedBatch>()];
    }

    private bool TravelsAsOneLoad(TimedBatch batch)
    {
        var operations = instance.Operations;
        var first = operations[batch.Members[0]];
        var next = timetable.NextOfLoad(batch);
        return isAbsent[plan.LeaderOf(first.Job)]
            || (batch.MemberList.TrueForAll(member => operations[member].Step == first.Step)
                && (first.IsLast || (next?.Members.Length == batch.Members.Length
                    && batch.MemberList.TrueForAll(member => timetable.BatchOf(operations[member].Next) == next))));
    }

    private bool KeepsItsTimes(TimedBatch batch) => plan.Propagator.IsSettled(batch)
        && !(!batch.IsPinned && batch.Next is { IsPinned: true } && plan.Propagator.CrowdsNext(batch)) && GetsItsResources(batch);

    private bool GetsItsResources(TimedBatch batch)
    {
        timetable.Bookings?.Release(batch);
        return timetable.Bookings is not { } bookings || (bookings.BookMachineNeeds(batch) == 0 && bookings.BookJobNeeds(batch) is null);
    }

    /// <summary>Where no load overtakes another, sorting them by the sum of their starts orders them at every step.</summary>
    private void OrderLoads()
    {
        var loads = instance.Jobs.Where((_, job) => !isAbsent[plan.LeaderOf(job)]).Select(job => timetable.BatchOf(job.First)).Distinct()
            .OrderBy(first => Route(first).Aggregate(Int128.Zero, (sum, batch) => sum + batch.Start));
        TimedBatch? leading = null;
        foreach (var first in loads)
        {
            var ahead = leading;
            foreach (var batch in Route(first))
            {
                timetable.Order(batch, ahead);
                ahead = timetable.NextOfLoad(ahead);
            }

            leading = first;
        }
    }

    private IEnumerable<TimedBatch> Route(TimedBatch? batch)
    {
        for (; batch is not null; batch = timetable.NextOfLoad(batch))
        {
            yield return batch;
        }
    }
}
