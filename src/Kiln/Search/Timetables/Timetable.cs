using System.Diagnostics;
using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>A moment to which a <see cref="Timetable"/> can return. The default is the last time that it kept its edits.</summary>
internal readonly record struct Checkpoint(int Edits, int Bookings);

/// <summary>
/// A plan in which every batch has a time of its own and stays there until it is moved, so that work can be taken out and put into the
/// gaps. Operations may be missing. It judges nothing: it only keeps its parts consistent, and logs each edit so that it can be undone.
/// </summary>
internal sealed class Timetable
{
    private readonly TimedBatch?[] batchOf;
    private readonly TimedBatch?[] firstInOrder;
    private readonly List<Edit> log = [];
    private readonly Stack<TimedBatch> spare = new();
    private readonly bool hasRamps;

    /// <summary>A timetable that holds only the pinned batches.</summary>
    public Timetable(Shop shop)
    {
        Shop = shop;
        Instance = shop.Instance;
        batchOf = new TimedBatch?[Instance.Operations.Length];
        firstInOrder = new TimedBatch?[shop.MostSteps];
        hasRamps = Instance.Has(Rules.Ramps);
        Bookings = Instance.Has(Rules.MachineNeeds | Rules.JobNeeds) ? new Bookings(this) : null;
        Lanes = Array.ConvertAll(Instance.Machines, _ => new Lane());
        foreach (var pin in Instance.Pins.OrderBy(pin => pin.Start))
        {
            var batch = Open(pin.Machine, Lanes[pin.Machine].Count, pin.Start, pin.Operations);
            batch.IsPinned = true;
        }

        Keep();
    }

    private enum EditKind
    {
        Opened,
        Closed,
        Added,
        Removed,
        Retimed,
        Ordered,
        Unordered,
    }

    public Shop Shop { get; }

    public Instance Instance { get; }

    public Lane[] Lanes { get; }

    /// <summary>Null if nothing needs a shared resource.</summary>
    public Bookings? Bookings { get; }

    public int BatchCount { get; private set; }

    /// <summary>
    /// The batches whose members, time or setup may have changed since <see cref="ForgetChanges"/>, closed ones included.
    /// </summary>
    public List<TimedBatch> Changed { get; } = [];

    /// <summary>The present moment, to which <see cref="UndoTo"/> can return.</summary>
    public Checkpoint Checkpoint => new(log.Count, Bookings?.Checkpoint ?? 0);

    /// <summary>Effort so far, counted by all who work on it in units of about the same length.</summary>
    public long Work { get; set; }

    /// <summary>Null while the operation is not placed.</summary>
    public TimedBatch? BatchOf(int operation) => batchOf[operation];

    /// <summary>Under the same-order rule, the batch that leads at a step.</summary>
    public TimedBatch? FirstInOrder(int step) => firstInOrder[step];

    /// <summary>Where jobs keep their batches, the same load's batch at the next step.</summary>
    public TimedBatch? NextOfLoad(TimedBatch? batch) =>
        batch is not null && Instance.Operations[batch.Members[0]] is { IsLast: false } member ? batchOf[member.Next] : null;

    /// <summary>The changeover to a batch that would follow another on a machine, or be its first.</summary>
    public Changeover Setup(int machine, TimedBatch? previous, in BatchSummary summary)
    {
        var data = Instance.Machines[machine];
        if (previous is not null)
        {
            return Setup(data, previous.Summary, summary);
        }

        return data.Changeover(data.InitialFamily, data.InitialSetPoint, summary.Family, summary.SetPointOn(data));
    }

    public Changeover Setup(MachineData machine, in BatchSummary from, in BatchSummary to) => hasRamps
        ? machine.Changeover(from.Family, from.SetPointOn(machine), to.Family, to.SetPointOn(machine))
        : machine.Setups[from.Family, to.Family];

    public Changeover SetupOf(TimedBatch batch) => Setup(batch.Machine, batch.Previous, batch.Summary);

    /// <inheritdoc cref="Bookings.EarliestTimes"/>
    public Interval EarliestTimes(MachineData machine, in BatchSummary summary, in BatchLimits limits, ReadOnlySpan<int> members) =>
        Bookings is null ? limits.EarliestTimes(machine, summary) : Bookings.EarliestTimes(machine, summary, limits, members);

    public TimedBatch Open(int machine, int index, long start, ReadOnlySpan<int> operations)
    {
        var batch = spare.TryPop(out var used) ? used : new TimedBatch();
        batch.Machine = machine;
        batch.Start = start;
        batch.End = start;
        batch.Summary = BatchSummary.Empty;
        Attach(batch, index);
        log.Add(new Edit(EditKind.Opened, batch, index));
        Touch(batch.Next);
        Add(batch, operations);
        return batch;
    }

    public void Add(TimedBatch batch, ReadOnlySpan<int> operations)
    {
        foreach (var operation in operations)
        {
            Enter(batch, operation);
            log.Add(new Edit(EditKind.Added, batch, operation));
        }

        FitToMembers(batch);
    }

    /// <summary>Takes an operation out of its batch, which is closed if that was its last member.</summary>
    public void Remove(int operation)
    {
        var batch = batchOf[operation]!;
        Debug.Assert(!batch.IsPinned, "A pinned batch keeps its members.");
        if (batch.Members.Length == 1)
        {
            Unorder(batch);
            Bookings?.Release(batch);
        }

        Bookings?.ReleaseJobNeeds(operation);
        Leave(batch, operation);
        log.Add(new Edit(EditKind.Removed, batch, operation));
        if (batch.Members.Length > 0)
        {
            FitToMembers(batch);
            return;
        }

        var index = Lanes[batch.Machine].IndexOf(batch);
        Touch(batch);
        Touch(batch.Next);
        Detach(batch, index);
        log.Add(new Edit(EditKind.Closed, batch, index));
    }

    /// <summary>Changes a batch's start, but not its place among the others. It ends as soon as it can.</summary>
    public void Retime(TimedBatch batch, long start) =>
        Retime(batch, new Interval(start, Calendar.End(Instance.Machines[batch.Machine], start, batch.Summary.Duration)));

    public void Retime(TimedBatch batch, Interval times)
    {
        log.Add(new Edit(EditKind.Retimed, batch, Start: batch.Start, End: batch.End));
        batch.Start = times.From;
        batch.End = times.To;
        Touch(batch);
    }

    /// <summary>Under the same-order rule, makes a batch follow another of its step, or lead.</summary>
    public void Order(TimedBatch batch, TimedBatch? ahead)
    {
        Link(batch, ahead);
        log.Add(new Edit(EditKind.Ordered, batch));
    }

    public void Unorder(TimedBatch batch)
    {
        if (batch.IsOrdered)
        {
            log.Add(new Edit(EditKind.Unordered, batch, Ahead: batch.Ahead));
            Unlink(batch);
        }
    }

    /// <summary>Makes all edits final.</summary>
    public void Keep()
    {
        foreach (var edit in log)
        {
            if (edit.Kind == EditKind.Closed)
            {
                edit.Batch.Charge = default;
                spare.Push(edit.Batch);
            }
        }

        log.Clear();
        Bookings?.Keep();
    }

    public void UndoTo(Checkpoint checkpoint)
    {
        for (var position = log.Count - 1; position >= checkpoint.Edits; position--)
        {
            Undo(log[position]);
        }

        Work += log.Count - checkpoint.Edits;
        log.RemoveRange(checkpoint.Edits, log.Count - checkpoint.Edits);
        Bookings?.UndoTo(checkpoint.Bookings);
    }

    public void ForgetChanges()
    {
        foreach (var batch in Changed)
        {
            batch.HasChanged = false;
        }

        Changed.Clear();
    }

    public long LastEnd()
    {
        var end = 0L;
        foreach (var lane in Lanes)
        {
            end = Math.Max(end, lane.Last?.End ?? 0);
        }

        return end;
    }

    /// <summary>Machine after machine, in order.</summary>
    public IEnumerable<TimedBatch> Batches()
    {
        foreach (var lane in Lanes)
        {
            for (var batch = lane.First; batch is not null; batch = batch.Next)
            {
                yield return batch;
            }
        }
    }

    public PlannedBatch[] ToPlanned() =>
        [.. Batches().Select(batch => new PlannedBatch(batch.Machine, batch.Start, batch.End, [.. batch.Members]))];

    private void Undo(in Edit edit)
    {
        var batch = edit.Batch;
        switch (edit.Kind)
        {
            case EditKind.Opened:
                Detach(batch, edit.Index);
                spare.Push(batch);
                break;
            case EditKind.Closed:
                Attach(batch, edit.Index);
                break;
            case EditKind.Added:
                Leave(batch, edit.Index);
                break;
            case EditKind.Removed:
                Enter(batch, edit.Index);
                break;
            case EditKind.Retimed:
                batch.Start = edit.Start;
                batch.End = edit.End;
                break;
            case EditKind.Ordered:
                Unlink(batch);
                break;
            case EditKind.Unordered:
                Link(batch, edit.Ahead);
                break;
        }
    }

    /// <summary>A hold is not cut short here, since a member's next step may depend on it. The set point may have changed too.</summary>
    private void FitToMembers(TimedBatch batch)
    {
        var machine = Instance.Machines[batch.Machine];
        var end = Calendar.End(machine, batch.Start, batch.Summary.Duration);
        Retime(batch, new Interval(batch.Start, machine.Holds ? Math.Max(end, batch.End) : end));
        Touch(hasRamps ? batch.Next : null);
    }

    private void Touch(TimedBatch? batch)
    {
        if (batch is { HasChanged: false })
        {
            batch.HasChanged = true;
            Changed.Add(batch);
        }
    }

    private void Attach(TimedBatch batch, int index)
    {
        Lanes[batch.Machine].Insert(index, batch);
        BatchCount++;
    }

    private void Detach(TimedBatch batch, int index)
    {
        Debug.Assert(Lanes[batch.Machine].At(index) == batch, "The lane is in the order of its starts.");
        Lanes[batch.Machine].RemoveAt(index);
        BatchCount--;
    }

    private void Enter(TimedBatch batch, int operation)
    {
        batchOf[operation] = batch;
        batch.MemberList.Add(operation);
        batch.Summary.Add(Shop.Demands[operation], batch.Machine);
    }

    private void Leave(TimedBatch batch, int operation)
    {
        batchOf[operation] = null;
        batch.MemberList.Remove(operation);
        batch.Summary = Shop.Summarise(batch.Members, batch.Machine);
    }

    private void Link(TimedBatch batch, TimedBatch? ahead)
    {
        ref var first = ref firstInOrder[Instance.Operations[batch.Members[0]].Step];
        batch.IsOrdered = true;
        batch.Ahead = ahead;
        batch.Behind = ahead is null ? first : ahead.Behind;
        batch.Behind?.Ahead = batch;
        if (ahead is null)
        {
            first = batch;
        }
        else
        {
            ahead.Behind = batch;
        }
    }

    private void Unlink(TimedBatch batch)
    {
        batch.Behind?.Ahead = batch.Ahead;
        if (batch.Ahead is null)
        {
            firstInOrder[Instance.Operations[batch.Members[0]].Step] = batch.Behind;
        }
        else
        {
            batch.Ahead.Behind = batch.Behind;
        }

        batch.IsOrdered = false;
        batch.Ahead = null;
        batch.Behind = null;
    }

    /// <summary>One logged edit with what it takes to undo it. The index is a place in the lane, or an operation.</summary>
    private readonly record struct Edit(
        EditKind Kind, TimedBatch Batch, int Index = 0, long Start = 0, long End = 0, TimedBatch? Ahead = null);
}
