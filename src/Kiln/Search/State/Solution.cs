using System.Runtime.CompilerServices;
using Kiln.Instances;

namespace Kiln.Search.State;

/// <summary>
/// The annealer's own plan: which operations share a batch, and the order of batches on each machine. Moves edit it freely;
/// every edit is journalled until <see cref="Keep"/> or <see cref="Undo"/>.
/// </summary>
internal sealed class Solution
{
    public const int None = -1;

    /// <summary>A move opens at most this many batches for each step of a route before it closes any.</summary>
    private const int SpareBatchesPerStep = 16;

    private readonly int[] free;
    private readonly (int Operation, int Batch, int Next, long NotBefore)[] operationLog;
    private readonly bool[] isLogged;
    private readonly int[] memberBuffer;
    private int loggedCount;
    private int freeCount;
    private int freeCountBefore;

    public Solution(Instance instance)
    {
        Instance = instance;
        var steps = instance.Jobs.Max(job => job.Steps);
        MachineCount = instance.Machines.Length;
        Operations = Array.ConvertAll(instance.Operations, operation => new OperationNode(operation, instance.Jobs[operation.Job]));
        Batches = new BatchNode[Anchors + Operations.Length + (SpareBatchesPerStep * steps)];
        Times = new Times[Batches.Length];
        Edits = new(Batches);
        Retimed = new(Times);
        free = new int[Batches.Length];
        operationLog = new (int, int, int, long)[Operations.Length];
        isLogged = new bool[Operations.Length];
        memberBuffer = new int[Operations.Length];
    }

    public Instance Instance { get; }

    public int MachineCount { get; }

    /// <summary>The batches below this index hold no work: each anchors the ring of the machine with its index.</summary>
    public int Anchors => MachineCount;

    public OperationNode[] Operations { get; }

    public BatchNode[] Batches { get; }

    public Times[] Times { get; }

    /// <summary>The batches that the current move has changed.</summary>
    public Journal<BatchNode> Edits { get; }

    /// <summary>The batches that the current move has timed anew.</summary>
    public Journal<Times> Retimed { get; }

    /// <summary>The operations whose batch or links the current move has changed, with the batch that they had.</summary>
    public ReadOnlySpan<(int Operation, int Batch, int Next, long NotBefore)> EditedOperations => operationLog.AsSpan(0, loggedCount);

    /// <summary>Every batch in use is below this index.</summary>
    public int Extent { get; private set; }

    public int BatchOf(int operation) => Operations[operation].Batch;

    public JobData JobOf(int operation) => Instance.Jobs[Instance.Operations[operation].Job];

    public Members MembersOf(int batch) => new(Operations, Batches[batch].First);

    /// <summary>A batch's members as a span, which is good until the next call.</summary>
    public ReadOnlySpan<int> ListMembers(in BatchNode batchNode)
    {
        var count = 0;
        foreach (var member in new Members(Operations, batchNode.First))
        {
            memberBuffer[count++] = member;
        }

        return memberBuffer.AsSpan(0, count);
    }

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
            ref var batchNode = ref Batches[anchor];
            batchNode.Previous = batchNode.Next = batchNode.Machine = anchor;

            // The first batch on a machine then finds its setup like any other, from the family of the one before it.
            batchNode.Summary.Family = Instance.Machines[anchor].InitialFamily;
        }

        // The lowest indices are handed out first, which keeps the extent small.
        freeCount = Batches.Length - Anchors;
        freeCountBefore = freeCount;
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

    /// <summary>Adds an empty batch behind another, or behind a machine's anchor.</summary>
    public int Open(int after)
    {
        var batch = free[--freeCount];
        Extent = Math.Max(Extent, batch + 1);
        Edits.Edit(batch) = new BatchNode { First = None, Stale = true };
        Link(batch, after);
        return batch;
    }

    /// <summary>Takes a batch that has lost all its members off its machine.</summary>
    public void Close(int batch)
    {
        Unlink(batch);
        ref var batchNode = ref Edits.Edit(batch);
        batchNode.Machine = None;
        batchNode.Due = Instance.Never;
    }

    /// <summary>Moves a batch to the place behind another batch or an anchor, on the same machine or another.</summary>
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

    /// <summary>Moves an operation into a batch.</summary>
    public void Put(int operation, int batch)
    {
        ref var operationNode = ref EditOperation(operation);
        if (operationNode.Batch != None)
        {
            RemoveFromBatch(operation, operationNode);
        }

        ref var target = ref Edits.Edit(batch);
        operationNode.Batch = batch;
        operationNode.Next = target.First;
        target.First = operation;
        target.Summary.Family = operationNode.Family;
        target.Summary.Count++;
        target.Summary.Size += operationNode.Size;
        target.Stale = true;
    }

    /// <summary>Makes a job's first step wait until a time, but not past its desired start. Other steps do not wait.</summary>
    public void Hold(int operation, long until)
    {
        ref var operationNode = ref EditOperation(operation);
        var job = JobOf(operation);
        operationNode.NotBefore = operationNode.IsFirst ? Math.Max(job.Release, Math.Min(until, job.DesiredStart)) : 0;
        Edits.Edit(operationNode.Batch).Stale = true;
    }

    /// <summary>Accepts the current move.</summary>
    public void Keep()
    {
        // Closed batches become free only now, so that undoing a move need only restore the count of free ones.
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

        freeCountBefore = freeCount;
        loggedCount = 0;
        Edits.Keep();
        Retimed.Keep();
    }

    /// <summary>Takes the current move back.</summary>
    public void Undo()
    {
        foreach (ref readonly var entry in EditedOperations)
        {
            ref var operationNode = ref Operations[entry.Operation];
            operationNode.Batch = entry.Batch;
            operationNode.Next = entry.Next;
            operationNode.NotBefore = entry.NotBefore;
            isLogged[entry.Operation] = false;
        }

        freeCount = freeCountBefore;
        loggedCount = 0;
        Edits.Undo();
        Retimed.Undo();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RemoveFromBatch(int operation, in OperationNode operationNode)
    {
        ref var source = ref Edits.Edit(operationNode.Batch);
        if (source.First == operation)
        {
            source.First = operationNode.Next;
        }
        else
        {
            var before = source.First;
            while (Operations[before].Next != operation)
            {
                before = Operations[before].Next;
            }

            EditOperation(before).Next = operationNode.Next;
        }

        source.Summary.Count--;
        source.Summary.Size -= operationNode.Size;
        source.Stale = true;
    }

    private ref OperationNode EditOperation(int operation)
    {
        ref var operationNode = ref Operations[operation];
        if (!isLogged[operation])
        {
            isLogged[operation] = true;
            operationLog[loggedCount++] = (operation, operationNode.Batch, operationNode.Next, operationNode.NotBefore);
        }

        return ref operationNode;
    }

    private void Link(int batch, int after)
    {
        ref var before = ref Batches[after];
        var next = before.Next;
        ref var batchNode = ref Edits.Edit(batch);
        batchNode.Stale |= batchNode.Machine != before.Machine;
        batchNode.Machine = before.Machine;
        batchNode.Previous = after;
        batchNode.Next = next;
        Edits.Edit(after).Next = batch;
        Edits.Edit(next).Previous = batch;
    }

    private void Unlink(int batch)
    {
        ref var batchNode = ref Batches[batch];
        Edits.Edit(batchNode.Previous).Next = batchNode.Next;
        Edits.Edit(batchNode.Next).Previous = batchNode.Previous;
    }
}
