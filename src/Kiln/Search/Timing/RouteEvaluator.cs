using System.Runtime.CompilerServices;
using Kiln.Instances;
using Kiln.Search.State;

namespace Kiln.Search.Timing;

/// <summary>
/// Times jobs with routes. A change spreads, earliest first, to the next batch on the machine and to the members' next steps, and
/// stops where there is slack. A waiting limit spreads it backwards too, pulling the earlier step later. A cycle never settles, so
/// a move is refused once it has timed one batch too often.
/// </summary>
internal sealed class RouteEvaluator : Evaluator
{
    /// <summary>A move that is already too dear after timing so many batches, and is still delaying more, is given up.</summary>
    private const int Patience = 24;

    /// <summary>A delay that reaches so many batches is given up whatever it has cost so far.</summary>
    private const int LongestDelay = 400;

    /// <summary>With more operations than this, a move loosens only so many batches near it; see <see cref="Loosen"/>.</summary>
    private const int MostTimedExactly = 200, MostLoosened = 24;

    private readonly BucketQueue queue;
    private readonly (long Move, int Count)[] visits;
    private readonly int[] loosened;
    private readonly bool limitsWaits;
    private readonly int mostVisits;
    private int loosenedCount;
    private long move;

    public RouteEvaluator(Layout layout, Pricing pricing)
        : base(layout, pricing)
    {
        queue = new BucketQueue(Nodes.Length);
        visits = new (long, int)[Nodes.Length];
        loosened = new int[Nodes.Length];
        limitsWaits = layout.Instance.Has(Rules.MaxWait);
        mostVisits = 6 + (limitsWaits ? layout.Instance.Jobs.Max(job => job.Steps) + (layout.Instance.Has(Rules.Staffed) ? 8 : 2) : 0);
    }

    public override bool LeavesSlack => limitsWaits && Items.Length > MostTimedExactly;

    public override void Keep()
    {
        for (var position = 0; position < Layout.Retimed.Count; position++)
        {
            queue.File(Layout.Retimed[position], Times[Layout.Retimed[position]].Start);
        }

        base.Keep();
    }

    public override void Undo()
    {
        for (var position = 0; position < Layout.Edits.Count; position++)
        {
            loosened[position] = Layout.Edits[position];
        }

        var edited = loosened.AsSpan(0, Layout.Edits.Count);
        base.Undo();
        foreach (var batch in edited)
        {
            queue.File(batch, Times[batch].Start);
        }
    }

    protected override void Prepare()
    {
        queue.Span(Times.Max(times => times.End));
        for (var batch = Layout.Anchors; batch < Layout.Extent; batch++)
        {
            queue.File(batch, Times[batch].Start);
        }
    }

    protected override void Disturb(int batch)
    {
        if (queue.Contains(batch))
        {
            return;
        }

        ref var node = ref Nodes[batch];
        queue.File(batch, Math.Max(Times[node.Previous].End, Math.Min(Times[batch].Start, Times[node.Next].Start)));
        Enqueue(batch);
    }

    protected override void Forget()
    {
        queue.Clear();
        loosenedCount = 0;
    }

    protected override bool Retime(double limit, bool loading)
    {
        move++;
        DisturbNeighbouringSteps();
        if (limitsWaits)
        {
            Loosen(loading || !LeavesSlack ? int.MaxValue : loosenedCount + MostLoosened);
        }

        loosenedCount = 0;
        var (most, done, delay) = (loading ? 10_000 : mostVisits, 0, 0L);
        var patience = !double.IsFinite(limit) ? int.MaxValue : limitsWaits ? Patience + (3 * queue.Count) : Patience;
        while (queue.Count > 0)
        {
            var batch = queue.Take();
            ref var seen = ref visits[batch];
            seen = (move, seen.Move == move ? unchecked(seen.Count + 1) : 1);
            done = unchecked(done + 1);
            if (seen.Count > most || (done > patience && delay > 0 && (Energy > limit || done > LongestDelay)))
            {
                Work += done;
                queue.Clear();
                return false;
            }

            var before = Times[batch].End;
            Visit(batch);
            delay = unchecked(delay - (delay >> 4) + (before == 0 ? 0 : Times[batch].End - before));
        }

        Work += 2L * done;
        return true;
    }

    private void Enqueue(int batch)
    {
        if (!queue.Contains(batch))
        {
            queue.Add(batch);
            loosened[loosenedCount++] = batch;
        }
    }

    /// <summary>An operation that changed batch gives its job's next step another predecessor, and the one before another pull.</summary>
    private void DisturbNeighbouringSteps()
    {
        foreach (ref readonly var edit in Layout.EditedItems)
        {
            ref var item = ref Items[edit.Operation];
            if (item.Batch != edit.Batch && !item.IsLast)
            {
                Enqueue(Items[edit.Operation + 1].Batch);
            }

            if (item.Batch != edit.Batch && item.MaxWait != Instance.Never)
            {
                Enqueue(Items[edit.Operation - 1].Batch);
            }
        }
    }

    /// <summary>
    /// Steps that pull each other can hold each other up after the cause is gone. So every start that rests, directly or not, on a
    /// disturbed batch is dropped to 0 first; from there starts only rise, to the earliest that keep all the waits. In a large plan
    /// only the nearest batches are dropped. The rest stay valid, and the next full timing closes the slack that this leaves.
    /// </summary>
    private void Loosen(int most)
    {
        for (var position = 0; position < Math.Min(most, loosenedCount); position++)
        {
            var batch = loosened[position];
            ref var node = ref Nodes[batch];
            ref var times = ref Layout.Retimed.Edit(batch);

            // Slack proves nothing where a closed window may have thrown two steps forward together.
            var (start, end) = HasCalendars && !LeavesSlack ? (Instance.Never, Instance.Never) : (times.Start, times.End);
            if (node.Next >= Layout.Anchors && end + Nodes[node.Next].Setup >= Times[node.Next].Ready)
            {
                Enqueue(node.Next);
            }

            if (node.Behind >= Layout.Anchors && start >= Times[node.Behind].Ready)
            {
                Enqueue(node.Behind);
            }

            foreach (var member in Layout.MembersOf(batch))
            {
                ref var item = ref Items[member];
                if (!item.IsLast && Items[member + 1].Batch is var after && end + Items[member + 1].MinWait >= Times[after].Ready)
                {
                    Enqueue(after);
                }

                if (item.MaxWait != Instance.Never && Items[member - 1].Batch is var before
                    && times.Start - item.MaxWait - Nodes[before].Duration >= Times[before].Ready)
                {
                    Enqueue(before);
                }
            }

            (times.Start, times.End) = node.Pinned ? (times.Start, times.End) : (0, 0);
        }

        Work += loosenedCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Visit(int batch)
    {
        unchecked
        {
            var (items, times, anchors) = (Items, Times, Layout.Anchors);
            ref var node = ref Nodes[batch];
            var ready = Math.Max(node.NotBefore, times[node.Previous].End + node.Setup);
            for (var member = node.First; member != Layout.None; member = items[member].Next)
            {
                if (!items[member].IsFirst)
                {
                    ready = Math.Max(ready, times[items[member - 1].Batch].End + items[member].MinWait);
                }
            }

            if (node.Ahead >= anchors)
            {
                ready = Math.Max(ready, times[node.Ahead].Start);
            }

            ref var own = ref times[batch];
            var (startBefore, endBefore) = (own.Start, own.End);
            if (limitsWaits)
            {
                PlaceWithWaits(batch, node, ready);
            }
            else
            {
                Place(batch, node, ready);
            }

            if (own.Start != startBefore && node.Behind >= anchors)
            {
                queue.Add(node.Behind);
            }

            if (own.End == endBefore)
            {
                return;
            }

            // A successor is affected only if this end bounds it now, or did before.
            var end = Math.Max(own.End, endBefore);
            if (node.Next >= anchors && end + Nodes[node.Next].Setup >= times[node.Next].Ready)
            {
                queue.Add(node.Next);
            }

            for (var member = node.First; member != Layout.None; member = items[member].Next)
            {
                if (!items[member].IsLast && items[member + 1].Batch is var after && end + items[member + 1].MinWait >= times[after].Ready)
                {
                    queue.Add(after);
                }
            }
        }
    }

    private void PlaceWithWaits(int batch, in Node node, long ready)
    {
        foreach (var member in Layout.MembersOf(batch))
        {
            if (!Items[member].IsLast)
            {
                ready = Math.Max(ready, Times[Items[member + 1].Batch].Start - Items[member + 1].MaxWait - node.Duration);
            }
        }

        Place(batch, node, ready);
        foreach (var member in Layout.MembersOf(batch))
        {
            if (Items[member].MaxWait != Instance.Never && Items[member - 1].Batch is var before
                && Times[batch].Start - Items[member].MaxWait - Nodes[before].Duration > Times[before].Ready)
            {
                queue.Add(before);
            }
        }
    }
}
