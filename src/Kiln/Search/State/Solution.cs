using Kiln.Instances;

namespace Kiln.Search.State;

/// <summary>
/// The search's own plan: which operations share a batch, and the order of batches on each machine. Moves edit it freely;
/// every edit is journalled until <see cref="Keep"/> or <see cref="Undo"/>.
/// </summary>
internal sealed class Solution
{
    public const int None = -1;

    /// <summary>A move opens at most this many nodes for each step of a route before it closes any.</summary>
    private const int SpareNodes = 16;

    private readonly int[] free;
    private readonly (int Operation, int Batch, int Next, long NotBefore)[] operationLog;
    private readonly bool[] isLogged;
    private int loggedCount;
    private int freeCount;
    private int freeCountBefore;

    public Solution(Instance instance)
    {
        Instance = instance;
        var steps = instance.Jobs.Max(job => job.Steps);
        MachineCount = instance.Machines.Length;
        Anchors = MachineCount + (instance.Has(Rules.SameOrder) ? steps : 0);
        Operations = Array.ConvertAll(instance.Operations, operation => new OperationNode(operation, instance.Jobs[operation.Job]));
        Batches = new BatchNode[Anchors + Operations.Length + (SpareNodes * steps)];
        Times = new Times[Batches.Length];
        Edits = new(Batches);
        Retimed = new(Times);
        free = new int[Batches.Length];
        operationLog = new (int, int, int, long)[Operations.Length];
        isLogged = new bool[Operations.Length];
    }

    public Instance Instance { get; }

    public int MachineCount { get; }

    /// <summary>The nodes below this index hold no work: one anchors each machine's ring, and one each step's order.</summary>
    public int Anchors { get; }

    public OperationNode[] Operations { get; }

    public BatchNode[] Batches { get; }

    public Times[] Times { get; }

    /// <summary>The nodes that the current move has changed.</summary>
    public Journal<BatchNode> Edits { get; }

    /// <summary>The nodes that the current move has timed anew.</summary>
    public Journal<Times> Retimed { get; }

    /// <summary>The operations whose batch or links the current move has changed, with the batch that they had.</summary>
    public ReadOnlySpan<(int Operation, int Batch, int Next, long NotBefore)> EditedOperations => operationLog.AsSpan(0, loggedCount);

    /// <summary>Every node in use is below this index.</summary>
    public int Extent { get; private set; }

    public int BatchOf(int operation) => Operations[operation].Batch;

    public JobData JobOf(int operation) => Instance.Jobs[Instance.Operations[operation].Job];

    public Members MembersOf(int batch) => new(Operations, Batches[batch].First);

    /// <summary>The batch that an operation had before the current move.</summary>
    public int FormerBatchOf(int operation)
    {
        foreach (ref readonly var entry in EditedOperations)
        {
            if (entry.Operation == operation)
            {
                return entry.Batch;
            }
        }

        return BatchOf(operation);
    }

    /// <summary>An operation that a batch had before the current move, which must have edited it.</summary>
    public int FormerMemberOf(int batch)
    {
        var position = 0;
        while (Edits[position] != batch)
        {
            position++;
        }

        return Edits.Before(position).First;
    }

    /// <summary>Removes all batches. The next edits must place every operation.</summary>
    public void Clear()
    {
        Keep();
        Array.Clear(Times);
        Array.Fill(Batches, new BatchNode { Machine = None, First = None, Due = Instance.Never });
        for (var anchor = 0; anchor < Anchors; anchor++)
        {
            ref var node = ref Batches[anchor];
            node.Previous = node.Next = node.Ahead = node.Behind = anchor;
            (node.Machine, node.Family) = anchor < MachineCount ? (anchor, Instance.Machines[anchor].InitialFamily) : (None, 0);
        }

        freeCountBefore = freeCount = Batches.Length - Anchors;
        for (var place = 0; place < freeCount; place++)
        {
            free[place] = Batches.Length - 1 - place;
        }

        for (var operation = 0; operation < Operations.Length; operation++)
        {
            Operations[operation].Batch = None;
        }

        Extent = Anchors;
    }

    /// <summary>Adds an empty batch behind a node.</summary>
    public int Open(int after)
    {
        var batch = free[--freeCount];
        Extent = Math.Max(Extent, batch + 1);
        Edits.Edit(batch) = new BatchNode { First = None, Ahead = None, Behind = None, Stale = true };
        Link(batch, after);
        return batch;
    }

    /// <summary>Takes a batch that has lost all its members off its machine.</summary>
    public void Close(int batch)
    {
        Unlink(batch);
        Unorder(batch);
        ref var node = ref Edits.Edit(batch);
        (node.Machine, node.Due) = (None, Instance.Never);
    }

    /// <summary>Moves a batch to the place behind a node, on the same machine or another.</summary>
    public void Shift(int batch, int after)
    {
        if (after != batch && after != Batches[batch].Previous)
        {
            Unlink(batch);
            Link(batch, after);
        }
    }

    public void Swap(int one, int other)
    {
        var beforeOne = Batches[one].Previous;
        if (beforeOne == other)
        {
            Shift(other, one);
        }
        else if (one != other)
        {
            Shift(one, other);
            Shift(other, beforeOne);
        }
    }

    /// <summary>Under the same-order rule, makes a batch follow another of its step, or that step's anchor.</summary>
    public void Order(int batch, int ahead)
    {
        Unorder(batch);
        var behind = Batches[ahead].Behind;
        ref var node = ref Edits.Edit(batch);
        (node.Ahead, node.Behind) = (ahead, behind);
        Edits.Edit(ahead).Behind = batch;
        Edits.Edit(behind).Ahead = batch;
    }

    /// <summary>Moves an operation into a batch.</summary>
    public void Put(int operation, int batch)
    {
        ref var item = ref EditOperation(operation);
        if (item.Batch != None)
        {
            ref var source = ref Edits.Edit(item.Batch);
            if (source.First == operation)
            {
                source.First = item.Next;
            }
            else
            {
                var before = source.First;
                while (Operations[before].Next != operation)
                {
                    before = Operations[before].Next;
                }

                EditOperation(before).Next = item.Next;
            }

            source.Count--;
            source.Load -= item.Size;
            source.Stale = true;
        }

        ref var target = ref Edits.Edit(batch);
        (item.Batch, item.Next) = (batch, target.First);
        (target.First, target.Family, target.Stale) = (operation, item.Family, true);
        target.Count++;
        target.Load += item.Size;
    }

    /// <summary>Makes a job's first step wait until a time, but not past its desired start. Other steps do not wait.</summary>
    public void Hold(int operation, long until) =>
        HoldExactly(operation, Operations[operation].IsFirst ? Math.Min(until, JobOf(operation).DesiredStart) : 0);

    public void HoldExactly(int operation, long until)
    {
        ref var item = ref EditOperation(operation);
        item.NotBefore = Math.Max(until, item.IsFirst ? JobOf(operation).Release : 0);
        Edits.Edit(item.Batch).Stale = true;
    }

    public void Keep()
    {
        for (var position = 0; position < Edits.Count; position++)
        {
            if (Edits[position] >= Anchors && Batches[Edits[position]].Machine == None)
            {
                free[freeCount++] = Edits[position];
            }
        }

        foreach (ref readonly var entry in EditedOperations)
        {
            isLogged[entry.Operation] = false;
        }

        (freeCountBefore, loggedCount) = (freeCount, 0);
        Edits.Keep();
        Retimed.Keep();
    }

    public void Undo()
    {
        foreach (ref readonly var entry in EditedOperations)
        {
            ref var item = ref Operations[entry.Operation];
            (item.Batch, item.Next, item.NotBefore) = (entry.Batch, entry.Next, entry.NotBefore);
            isLogged[entry.Operation] = false;
        }

        (freeCount, loggedCount) = (freeCountBefore, 0);
        Edits.Undo();
        Retimed.Undo();
    }

    private ref OperationNode EditOperation(int operation)
    {
        ref var item = ref Operations[operation];
        if (!isLogged[operation])
        {
            isLogged[operation] = true;
            operationLog[loggedCount++] = (operation, item.Batch, item.Next, item.NotBefore);
        }

        return ref item;
    }

    private void Link(int batch, int after)
    {
        ref var before = ref Batches[after];
        var next = before.Next;
        ref var node = ref Edits.Edit(batch);
        node.Stale |= node.Machine != before.Machine;
        (node.Machine, node.Previous, node.Next) = (before.Machine, after, next);
        Edits.Edit(after).Next = batch;
        Edits.Edit(next).Previous = batch;
    }

    private void Unlink(int batch)
    {
        ref var node = ref Batches[batch];
        Edits.Edit(node.Previous).Next = node.Next;
        Edits.Edit(node.Next).Previous = node.Previous;
    }

    private void Unorder(int batch)
    {
        ref var node = ref Batches[batch];
        if (node.Ahead != None)
        {
            Edits.Edit(node.Ahead).Behind = node.Behind;
            Edits.Edit(node.Behind).Ahead = node.Ahead;
        }
    }
}
