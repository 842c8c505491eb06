using Kiln.Instances;
using Kiln.Search.State;

namespace Kiln.Search.Moves;

/// <summary>Draws promising targets for moves. It changes nothing.</summary>
internal sealed class Scout
{
    private const int LongestWalk = 24;

    private readonly Layout layout;
    private readonly Rng rng;
    private readonly Item[] items;
    private readonly Node[] nodes;
    private readonly Times[] times;
    private readonly int[][] machinesOf;
    private readonly long[] room;
    private readonly int[] byLikeness;
    private readonly int[] likenessRank;
    private readonly bool inLoads;
    private bool routed;

    public Scout(Layout layout, Rng rng)
    {
        (this.layout, this.rng, items, nodes, times) = (layout, rng, layout.Items, layout.Nodes, layout.Times);
        var instance = layout.Instance;
        TimeIndex = new TimeIndex(layout);
        inLoads = instance.Has(Rules.SameBatches);
        routed = instance.Has(Rules.Routes) && !inLoads;
        machinesOf = Array.ConvertAll(instance.Operations, operation => operation.Machines);
        room = Array.ConvertAll(instance.Machines, machine => machine.Batches ? machine.Capacity[0] : -1);
        var keys = Array.ConvertAll(instance.Operations, operation =>
            (operation.Family, inLoads ? operation.Step : 0, operation.Shortest, instance.Jobs[operation.Job].Release, operation.Job));
        byLikeness = [.. Enumerable.Range(0, items.Length)];
        Array.Sort(keys, byLikeness);
        likenessRank = new int[items.Length];
        for (var rank = 0; rank < items.Length; rank++)
        {
            likenessRank[byLikeness[rank]] = rank;
        }
    }

    public TimeIndex TimeIndex { get; }

    /// <summary>A scout for moves that take a job's other steps along, and so need not stay between them.</summary>
    public Scout Unbound()
    {
        var copy = (Scout)MemberwiseClone();
        copy.routed = false;
        return copy;
    }

    /// <summary>How much more a batch can take in the first dimension; negative if it is overfull, or its machine does not batch.</summary>
    public long Room(int batch) => unchecked(room[nodes[batch].Machine] - nodes[batch].Load);

    public bool Batches(int machine) => room[machine] >= 0;

    public int AnyMachine(int operation) => rng.Pick(machinesOf[operation]);

    public int AnyMember(int batch)
    {
        var member = nodes[batch].First;
        for (var skip = rng.Below(nodes[batch].Count); skip > 0; skip--)
        {
            member = items[member].Next;
        }

        return member;
    }

    /// <summary>When the operation's job is released or has finished its previous step.</summary>
    public long Ready(int operation) =>
        items[operation].IsFirst ? items[operation].NotBefore : times[items[operation - 1].Batch].End + items[operation].MinWait;

    public Leeway LeewayOf(int operation) => routed ? Leeway.Of(layout, operation) : Leeway.Any;

    public Leeway LeewayOfBatch(int batch)
    {
        var leeway = Leeway.Any;
        for (var member = routed ? nodes[batch].First : Layout.None; member != Layout.None; member = items[member].Next)
        {
            leeway = leeway.And(Leeway.Of(layout, member));
        }

        return leeway;
    }

    /// <summary>Whether the operation could join the batch if there were room.</summary>
    public bool Suits(int operation, int batch)
    {
        ref var item = ref items[operation];
        ref var node = ref nodes[batch];
        return node.Family == item.Family && batch != item.Batch && node.Duration <= item.MaxDuration && !node.Pinned
            && item.DurationOn(node.Machine) is > 0 and var duration && duration <= node.MaxDuration
            && (inLoads ? node.Step == nodes[item.Batch].Step : !routed || Leeway.Of(layout, operation).Admits(times[batch]));
    }

    /// <summary>Another batch that <see cref="Suits"/> the operation and has at least this much room, or none.</summary>
    public int Partner(int operation, Reach reach, long needed = 0)
    {
        if (reach == Reach.Alike)
        {
            return Lookalike(operation) is var other && other != Layout.None && Suits(operation, other) && Room(other) >= needed
                ? other
                : Layout.None;
        }

        var machine = AnyMachine(operation);
        if (!Batches(machine))
        {
            return Layout.None;
        }

        var batch = Around(operation, machine, reach);
        var (forward, skip, leeway) = (rng.Coin(), rng.Geometric(), LeewayOf(operation));
        batch = forward ? nodes[batch].Next : batch;
        for (var walked = 0; batch >= layout.Anchors && walked < LongestWalk; walked++)
        {
            if (forward ? times[batch].Start >= leeway.Before : times[batch].End <= leeway.After)
            {
                break;
            }

            if (Suits(operation, batch) && Room(batch) >= needed && skip-- == 0)
            {
                return batch;
            }

            batch = forward ? nodes[batch].Next : nodes[batch].Previous;
        }

        return Layout.None;
    }

    /// <summary>A node behind which work like this operation could go, or none.</summary>
    public int Slot(int operation, Leeway leeway, Reach reach)
    {
        var after = reach == Reach.Alike ? Lookalike(operation) : Around(operation, AnyMachine(operation), reach);
        if (after == Layout.None || items[operation].DurationOn(nodes[after].Machine) == 0)
        {
            return Layout.None;
        }

        var (steps, forward) = (reach == Reach.Near ? rng.Distance() : 0, rng.Coin());
        if (forward)
        {
            for (; steps > 0 && nodes[after].Next is var next && next >= layout.Anchors && leeway.MayFollow(times[next]); steps--)
            {
                after = next;
            }
        }
        else
        {
            for (; steps >= 0 && after >= layout.Anchors && leeway.MayPrecede(times[after]); steps--)
            {
                after = nodes[after].Previous;
            }
        }

        var before = nodes[after].Next;
        return (after < layout.Anchors || leeway.MayFollow(times[after])) && (before < layout.Anchors || leeway.MayPrecede(times[before]))
            ? after
            : Layout.None;
    }

    private int Lookalike(int operation)
    {
        var distance = 1 + rng.Below(2 << rng.Below(7));
        var rank = likenessRank[operation] + (rng.Coin() ? distance : -distance);
        return rank >= 0 && rank < items.Length ? items[byLikeness[rank]].Batch : Layout.None;
    }

    private int Around(int operation, int machine, Reach reach)
    {
        ref var item = ref items[operation];
        if (reach == Reach.Near)
        {
            return nodes[item.Batch].Machine == machine ? item.Batch : TimeIndex.At(machine, times[item.Batch].Start);
        }

        // Where the whole route moves, its two ends limit how far.
        var (first, last) = (operation, operation);
        if (!routed && !(item.IsFirst && item.IsLast))
        {
            var job = layout.JobOf(operation);
            (first, last) = (job.First, job.Last);
        }

        ref var own = ref times[item.Batch];
        var ready = Ready(first) + own.Start - times[items[first].Batch].Start;
        var latest = items[last].IsLast ? Math.Min(items[last].Due, items[last].Deadline) : times[items[last + 1].Batch].Start;
        latest -= times[items[last].Batch].End - own.End;
        latest = Math.Min(latest - item.DurationOn(machine), TimeIndex.End);
        return TimeIndex.At(machine, rng.Below(4) switch
        {
            0 => ready,
            1 => Math.Max(ready, latest),
            2 => rng.Between(ready, latest),
            _ => rng.Between(ready, items[last].IsLast ? TimeIndex.End : latest),
        });
    }
}
