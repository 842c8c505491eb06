using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Timetables;

/// <summary>
/// Puts a segment into the timetable where it costs least. A beam search over its steps weighs whole ways through the shop, so a place
/// for one step is chosen together with places for the steps that are tied to it.
/// </summary>
internal sealed class Inserter(Timetable timetable, Propagator propagator, TimetablePrices prices, Rng rng)
{
    /// <summary>How often a waiting limit may send the search back a step. Each time skips at least one gap or closed stretch.</summary>
    private const int MostSetbacks = 2_000;

    /// <summary>Under the same-order rule, how many places in the order are compared once one has worked.</summary>
    private const int RanksCompared = 6;

    private readonly Instance instance = timetable.Instance;
    private readonly SlotFinder finder = new(timetable, propagator, prices, rng);
    private readonly SegmentStep[] steps = CreateSteps(timetable);
    private readonly (Slot Slot, TimedBatch? Ahead)[] best = new (Slot, TimedBatch?)[timetable.Shop.MostSteps];
    private readonly List<TimedBatch> opened = [];
    private int length;

    /// <summary>The machines on which the current move has made room. They are always tried.</summary>
    public HashSet<int> FreedMachines { get; } = [];

    /// <summary>What the last insertion was expected to add to the energy.</summary>
    public double Estimate { get; private set; }

    /// <summary>How many batches beyond its own an insertion may delay.</summary>
    public int Allowance { get; set; } = 100;

    /// <summary>
    /// Inserts so many steps from each of these operations on. Those that are placed already stay in their batches. False, with nothing
    /// changed, if it finds no place.
    /// </summary>
    public bool Insert(ReadOnlySpan<int> firsts, int count, in InsertionPolicy policy)
    {
        Prepare(firsts, count, policy);
        var last = instance.Operations[steps[length - 1].Operations[0]];
        var endsJobs = last.IsLast || policy.IgnoresOtherSteps || timetable.BatchOf(last.Next) is null;
        if (!Plan(policy, endsJobs))
        {
            return false;
        }

        if (policy.IgnoresOtherSteps)
        {
            opened.Clear();
            var batch = Place(steps[0], best[0].Slot);
            timetable.Retime(batch, new Interval(best[0].Slot.Start, best[0].Slot.End));
            timetable.Bookings?.Release(batch);
            timetable.Bookings?.BookMachineNeeds(batch);
            return true;
        }

        // A delay can run into a deadline or round in a circle, which shows only once it has spread.
        return Commit() || (!policy.MovesNothing && Plan(policy with { Tolerance = 0, MovesNothing = true }, endsJobs) && Commit());
    }

    private static SegmentStep[] CreateSteps(Timetable timetable)
    {
        var steps = new SegmentStep[timetable.Shop.MostSteps];
        for (var index = 0; index < steps.Length; index++)
        {
            steps[index] = new SegmentStep(timetable, index == 0 ? null : steps[index - 1]);
        }

        return steps;
    }

    private void Prepare(ReadOnlySpan<int> firsts, int count, in InsertionPolicy policy)
    {
        length = count;
        for (var index = 0; index < length; index++)
        {
            var step = steps[index];
            step.OperationList.Clear();
            foreach (var operation in index == 0 ? firsts : steps[index - 1].Operations)
            {
                step.OperationList.Add(index == 0 ? operation : instance.Operations[operation].Next);
            }

            step.Prepare(index == length - 1, propagator.IgnoresDeadlines, policy.IgnoresOtherSteps);
            if (step.MaxWait != Instance.Never)
            {
                steps[index - 1].Beam.IsTiedToNext = true;
            }

            ChooseMachines(step, policy.MostMachines);
        }
    }

    /// <summary>The list starts at a random machine, since the first of several equal places wins.</summary>
    private void ChooseMachines(SegmentStep step, int most)
    {
        var all = instance.Operations[step.Operations[0]].Machines;
        var offset = rng.Below(all.Length);
        step.Machines.Clear();
        for (var count = 0; count < all.Length; count++)
        {
            var machine = all[(offset + count) % all.Length];
            if (most == 0 || count < most || FreedMachines.Contains(machine))
            {
                step.Machines.Add(machine);
            }
        }
    }

    private Postponer Postponer => field ??= new(timetable, prices);

    private bool Plan(in InsertionPolicy policy, bool endsJobs)
    {
        finder.Begin(policy, endsJobs);
        Estimate = double.PositiveInfinity;
        if (instance.Has(Rules.SameBatches) && timetable.Shop.PinnedLoad(instance.Operations[steps[0].Operations[0]].Job) is null)
        {
            TryLoads(policy);
        }

        if (instance.Has(Rules.SameOrder))
        {
            TryRanks(policy);
        }
        else
        {
            TryWay();
        }

        if (double.IsFinite(Estimate) && policy.IsJustInTime && !policy.IgnoresOtherSteps && !instance.Has(Rules.SameOrder))
        {
            PostponeWaitingSteps();
        }

        return double.IsFinite(Estimate);
    }

    private void PostponeWaitingSteps()
    {
        var needed = Instance.Never;
        for (var index = length - 1; index >= 0; index--)
        {
            var step = steps[index];
            ref var slot = ref best[index].Slot;
            var isFree = step.MaxWait == Instance.Never && step.Ties.IsEmpty && !instance.Operations[step.Operations[0]].IsLast;
            if (isFree && Math.Min(needed, step.FreeEndUntil) < Instance.Never)
            {
                Postponer.Postpone(step, ref slot, needed);
            }

            needed = slot.Start - step.MinWait;
        }
    }

    /// <summary>Where jobs keep their batches, joining one means joining the same load at every step.</summary>
    private void TryLoads(in InsertionPolicy policy)
    {
        var ready = Math.Max(policy.From, steps[0].Ready);
        var until = Math.Min(ready + policy.Lookahead, steps[0].LatestEnd);
        foreach (var machine in steps[0].Machines)
        {
            var lane = timetable.Lanes[machine];
            for (var batch = lane.At(Math.Max(0, lane.IndexAt(ready) - 1)); batch?.Start <= until; batch = batch.Next)
            {
                timetable.Work++;
                if (instance.Operations[batch.Members[0]].IsFirst && Target(batch))
                {
                    TryWay();
                }
            }
        }

        foreach (var step in steps.AsSpan(0, length))
        {
            step.Target = null;
        }
    }

    private bool Target(TimedBatch? batch)
    {
        foreach (var step in steps.AsSpan(0, length))
        {
            if (batch is null || !timetable.Shop.CanJoin(step.Operations, batch, out _))
            {
                return false;
            }

            step.Target = batch;
            step.Ahead = step.Behind = null;
            batch = timetable.NextOfLoad(batch);
        }

        return true;
    }

    /// <summary>Under the same-order rule, a new load runs between the same two others at every step.</summary>
    private void TryRanks(in InsertionPolicy policy)
    {
        var ready = steps[0].Placed?.Start ?? Math.Max(policy.From, steps[0].Ready);
        TimedBatch? ahead = null;
        var behind = timetable.FirstInOrder(0);
        while (behind?.Start < ready)
        {
            ahead = behind;
            behind = behind.Behind;
        }

        var isFound = false;
        for (var compared = 0; compared < RanksCompared && !(ahead?.Start > steps[0].LatestEnd); compared += isFound ? 1 : 0)
        {
            SetRank(ahead, behind);
            isFound |= TryWay();
            if (behind is null)
            {
                break;
            }

            ahead = behind;
            behind = behind.Behind;
        }
    }

    private void SetRank(TimedBatch? ahead, TimedBatch? behind)
    {
        foreach (var step in steps.AsSpan(0, length))
        {
            step.Ahead = ahead;
            step.Behind = behind;
            ahead = timetable.NextOfLoad(ahead);
            behind = timetable.NextOfLoad(behind);
        }
    }

    /// <summary>Searches step by step, and keeps the cheapest way if it is the best so far. False if there is none.</summary>
    private bool TryWay()
    {
        foreach (var step in steps.AsSpan(0, length))
        {
            step.SoughtStart = 0;
            step.SoughtEnd = step.LeastEnd;
        }

        var setbacks = 0;
        for (var index = 0; index < length;)
        {
            if (index == 0)
            {
                finder.FindFirst(steps[0]);
            }
            else
            {
                finder.FindNext(steps[index]);
            }

            if (steps[index].Beam.Count > 0)
            {
                index++;
            }
            else if (index > 0 && setbacks++ < MostSetbacks && SetBackFrom(steps[index]) is { } earlier)
            {
                index = earlier.Index;
            }
            else
            {
                return false;
            }
        }

        RememberIfBest();
        return true;
    }

    /// <summary>
    /// Makes the steps that are tied to this one run late enough for its first place. Returns the first of them; null if that cannot help.
    /// </summary>
    private SegmentStep? SetBackFrom(SegmentStep step)
    {
        if (step.MaxWait == Instance.Never && step.Ties.IsEmpty)
        {
            return null;
        }

        var before = step.Before!;
        var earliest = before.Beam.Slots[before.Beam.Earliest()];
        var times = finder.EarliestTimesUntied(step, earliest);
        if (times.From >= Instance.Never)
        {
            return null;
        }

        var first = step.Ties.SetBack(earliest, times);
        if (step.MaxWait != Instance.Never && (first is null || times.From > earliest.End + step.MaxWait))
        {
            before.SoughtEnd = Math.Max(earliest.End + 1, times.From - step.MaxWait);
            return first ?? before;
        }

        return first;
    }

    private void RememberIfBest()
    {
        var place = steps[length - 1].Beam.Best();
        var estimate = steps[length - 1].Beam.Slots[place].Estimate;
        if (estimate >= Estimate)
        {
            return;
        }

        Estimate = estimate;
        for (var index = length - 1; index >= 0; index--)
        {
            best[index] = (steps[index].Beam.Slots[place], steps[index].Ahead);
            place = best[index].Slot.Parent;
        }
    }

    /// <summary>
    /// Each step goes to its earliest time in its place. The propagator then delays it for the next, as the plan foresaw.
    /// </summary>
    private bool Commit()
    {
        var checkpoint = timetable.Checkpoint;
        opened.Clear();
        for (var index = 0; index < length; index++)
        {
            var batch = Place(steps[index], best[index].Slot);
            if (instance.Has(Rules.SameOrder) && !batch.IsOrdered)
            {
                timetable.Order(batch, best[index].Ahead);
            }

            propagator.Disturb(batch);
            propagator.Disturb(opened.Contains(batch) || instance.Has(Rules.Ramps) ? batch.Next : null);
            if (!propagator.Run(Allowance + length))
            {
                timetable.UndoTo(checkpoint);
                return false;
            }
        }

        return true;
    }

    private TimedBatch Place(SegmentStep step, in Slot slot)
    {
        if (step.Placed is { } placed)
        {
            return placed;
        }

        if (slot.Joins is { } joined)
        {
            // Two steps of the segment may have chosen one batch. The propagator refuses that as a circle.
            timetable.Add(joined, step.Operations);
            return joined;
        }

        var lane = timetable.Lanes[slot.Machine];
        var index = slot.Follows is null ? 0 : lane.IndexOf(slot.Follows) + 1;
        while (lane.At(index) is { } own && opened.Contains(own))
        {
            index++;
        }

        var batch = timetable.Open(slot.Machine, index, slot.Start, step.Operations);
        opened.Add(batch);
        return batch;
    }
}
