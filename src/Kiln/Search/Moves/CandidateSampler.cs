using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.State;

namespace Kiln.Search.Moves;

/// <summary>Draws promising targets for moves. It changes nothing.</summary>
internal sealed class CandidateSampler
{
    private const int LongestWalk = 24;

    private readonly Solution solution;
    private readonly Rng rng;
    private readonly OperationNode[] operations;
    private readonly BatchNode[] batches;
    private readonly Times[] times;
    private readonly int[][] machinesOf;
    private readonly long[] room;
    private readonly int[] byLikeness;
    private readonly int[] likenessRank;
    private readonly bool inLoads;
    private bool routed;

    public CandidateSampler(Solution solution, Rng rng)
    {
        (this.solution, this.rng, operations, batches, times) = (solution, rng, solution.Operations, solution.Batches, solution.Times);
        var instance = solution.Instance;
        TimeIndex = new TimeIndex(solution);
        inLoads = instance.Has(Rules.SameBatches);
        routed = instance.Has(Rules.Routes) && !inLoads;
        machinesOf = Array.ConvertAll(instance.Operations, operation => operation.Machines);
        room = Array.ConvertAll(instance.Machines, machine => machine.Batches ? machine.Capacity[0] : -1);
        var keys = Array.ConvertAll(instance.Operations, operation =>
            (operation.Family, inLoads ? operation.Step : 0, operation.Shortest, instance.Jobs[operation.Job].Release, operation.Job));
        byLikeness = [.. Enumerable.Range(0, operations.Length)];
        Array.Sort(keys, byLikeness);
        likenessRank = new int[operations.Length];
        for (var rank = 0; rank < operations.Length; rank++)
        {
            likenessRank[byLikeness[rank]] = rank;
        }
    }

    public TimeIndex TimeIndex { get; }

    /// <summary>A scout for moves that take a job's other steps along, and so need not stay between them.</summary>
    public CandidateSampler Unbound()
    {
        var copy = (CandidateSampler)MemberwiseClone();
        copy.routed = false;
        return copy;
    }

    /// <summary>How much more a batch can take in the first dimension; negative if it is overfull, or its machine does not batch.</summary>
    public long Room(int batch) => unchecked(room[batches[batch].Machine] - batches[batch].Load);

    public bool Batches(int machine) => room[machine] >= 0;

    public int AnyMachine(int operation) => rng.Pick(machinesOf[operation]);

    public int AnyMember(int batch)
    {
        var member = batches[batch].First;
        for (var skip = rng.Below(batches[batch].Count); skip > 0; skip--)
        {
            member = operations[member].Next;
        }

        return member;
    }

    /// <summary>When the operation's job is released or has finished its previous step.</summary>
    public long Ready(int operation) =>
        operations[operation].IsFirst ? operations[operation].NotBefore : times[operations[operation - 1].Batch].End + operations[operation].MinWait;

    public InsertionWindow WindowOf(int operation) => routed ? InsertionWindow.Of(solution, operation) : InsertionWindow.Any;

    public InsertionWindow WindowOfBatch(int batch)
    {
        var window = InsertionWindow.Any;
        for (var member = routed ? batches[batch].First : Solution.None; member != Solution.None; member = operations[member].Next)
        {
            window = window.And(InsertionWindow.Of(solution, member));
        }

        return window;
    }

    /// <summary>Whether the operation could join the batch if there were room.</summary>
    public bool Suits(int operation, int batch)
    {
        ref var item = ref operations[operation];
        ref var node = ref batches[batch];
        return node.Family == item.Family && batch != item.Batch && node.Duration <= item.MaxDuration && !node.Pinned
            && item.DurationOn(node.Machine) is > 0 and var duration && duration <= node.MaxDuration
            && (inLoads ? node.Step == batches[item.Batch].Step : !routed || InsertionWindow.Of(solution, operation).Admits(times[batch]));
    }

    /// <summary>Another batch that <see cref="Suits"/> the operation and has at least this much room, or none.</summary>
    public int Partner(int operation, Reach reach, long needed = 0)
    {
        if (reach == Reach.Alike)
        {
            return Lookalike(operation) is var other && other != Solution.None && Suits(operation, other) && Room(other) >= needed
                ? other
                : Solution.None;
        }

        var machine = AnyMachine(operation);
        if (!Batches(machine))
        {
            return Solution.None;
        }

        var batch = Around(operation, machine, reach);
        var (forward, skip, window) = (rng.Coin(), rng.Geometric(), WindowOf(operation));
        batch = forward ? batches[batch].Next : batch;
        for (var walked = 0; batch >= solution.Anchors && walked < LongestWalk; walked++)
        {
            if (forward ? times[batch].Start >= window.Before : times[batch].End <= window.After)
            {
                break;
            }

            if (Suits(operation, batch) && Room(batch) >= needed && skip-- == 0)
            {
                return batch;
            }

            batch = forward ? batches[batch].Next : batches[batch].Previous;
        }

        return Solution.None;
    }

    /// <summary>A node behind which work like this operation could go, or none.</summary>
    public int Slot(int operation, InsertionWindow window, Reach reach)
    {
        var after = reach == Reach.Alike ? Lookalike(operation) : Around(operation, AnyMachine(operation), reach);
        if (after == Solution.None || operations[operation].DurationOn(batches[after].Machine) == 0)
        {
            return Solution.None;
        }

        var (steps, forward) = (reach == Reach.Near ? rng.Distance() : 0, rng.Coin());
        if (forward)
        {
            for (; steps > 0 && batches[after].Next is var next && next >= solution.Anchors && window.MayFollow(times[next]); steps--)
            {
                after = next;
            }
        }
        else
        {
            for (; steps >= 0 && after >= solution.Anchors && window.MayPrecede(times[after]); steps--)
            {
                after = batches[after].Previous;
            }
        }

        var before = batches[after].Next;
        return (after < solution.Anchors || window.MayFollow(times[after])) && (before < solution.Anchors || window.MayPrecede(times[before]))
            ? after
            : Solution.None;
    }

    private int Lookalike(int operation)
    {
        var distance = 1 + rng.Below(2 << rng.Below(7));
        var rank = likenessRank[operation] + (rng.Coin() ? distance : -distance);
        return rank >= 0 && rank < operations.Length ? operations[byLikeness[rank]].Batch : Solution.None;
    }

    private int Around(int operation, int machine, Reach reach)
    {
        ref var item = ref operations[operation];
        if (reach == Reach.Near)
        {
            return batches[item.Batch].Machine == machine ? item.Batch : TimeIndex.At(machine, times[item.Batch].Start);
        }

        // Where the whole route moves, its two ends limit how far.
        var (first, last) = (operation, operation);
        if (!routed && !(item.IsFirst && item.IsLast))
        {
            var job = solution.JobOf(operation);
            (first, last) = (job.First, job.Last);
        }

        ref var own = ref times[item.Batch];
        var ready = Ready(first) + own.Start - times[operations[first].Batch].Start;
        var latest = operations[last].IsLast ? Math.Min(operations[last].Due, operations[last].Deadline) : times[operations[last + 1].Batch].Start;
        latest -= times[operations[last].Batch].End - own.End;
        latest = Math.Min(latest - item.DurationOn(machine), TimeIndex.End);
        return TimeIndex.At(machine, rng.Below(4) switch
        {
            0 => ready,
            1 => Math.Max(ready, latest),
            2 => rng.Between(ready, latest),
            _ => rng.Between(ready, operations[last].IsLast ? TimeIndex.End : latest),
        });
    }
}
