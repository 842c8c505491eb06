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

    public RouteEvaluator(Solution solution, CostEvaluator costs)
        : base(solution, costs)
    {
        queue = new BucketQueue(Batches.Length);
        visits = new (long, int)[Batches.Length];
        loosened = new int[Batches.Length];
        limitsWaits = solution.Instance.Has(Rules.MaxWait);
        mostVisits = 6 + (limitsWaits ? solution.Instance.Jobs.Max(job => job.Steps) + (solution.Instance.Has(Rules.Staffed) ? 8 : 2) : 0);
    }

    public override bool LeavesSlack => limitsWaits && Operations.Length > MostTimedExactly;

    public override void Keep()
    {
        for (var position = 0; position < Solution.Retimed.Count; position++)
        {
            queue.File(Solution.Retimed[position], Times[Solution.Retimed[position]].Start);
        }

        base.Keep();
    }

    public override void Undo()
    {
        for (var position = 0; position < Solution.Edits.Count; position++)
        {
            loosened[position] = Solution.Edits[position];
        }

        var edited = loosened.AsSpan(0, Solution.Edits.Count);
        base.Undo();
        foreach (var batch in edited)
        {
            queue.File(batch, Times[batch].Start);
        }
    }

    protected override void Prepare()
    {
        queue.Span(Times.Max(times => times.End));
        for (var batch = Solution.Anchors; batch < Solution.Extent; batch++)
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

        ref var node = ref Batches[batch];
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
        foreach (ref readonly var edit in Solution.EditedOperations)
        {
            ref var item = ref Operations[edit.Operation];
            if (item.Batch != edit.Batch && !item.IsLast)
            {
                Enqueue(Operations[edit.Operation + 1].Batch);
            }

            if (item.Batch != edit.Batch && item.MaxWait != Instance.Never)
            {
                Enqueue(Operations[edit.Operation - 1].Batch);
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
            ref var node = ref Batches[batch];
            ref var times = ref Solution.Retimed.Edit(batch);

            // Slack proves nothing where a closed window may have thrown two steps forward together.
            var (start, end) = HasCalendars && !LeavesSlack ? (Instance.Never, Instance.Never) : (times.Start, times.End);
            if (node.Next >= Solution.Anchors && end + Batches[node.Next].Setup >= Times[node.Next].Ready)
            {
                Enqueue(node.Next);
            }

            if (node.Behind >= Solution.Anchors && start >= Times[node.Behind].Ready)
            {
                Enqueue(node.Behind);
            }

            foreach (var member in Solution.MembersOf(batch))
            {
                ref var item = ref Operations[member];
                if (!item.IsLast && Operations[member + 1].Batch is var after && end + Operations[member + 1].MinWait >= Times[after].Ready)
                {
                    Enqueue(after);
                }

                if (item.MaxWait != Instance.Never && Operations[member - 1].Batch is var before
                    && times.Start - item.MaxWait - Batches[before].Duration >= Times[before].Ready)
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
            var (operations, times, anchors) = (Operations, Times, Solution.Anchors);
            ref var node = ref Batches[batch];
            var ready = Math.Max(node.NotBefore, times[node.Previous].End + node.Setup);
            for (var member = node.First; member != Solution.None; member = operations[member].Next)
            {
                if (!operations[member].IsFirst)
                {
                    ready = Math.Max(ready, times[operations[member - 1].Batch].End + operations[member].MinWait);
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
            if (node.Next >= anchors && end + Batches[node.Next].Setup >= times[node.Next].Ready)
            {
                queue.Add(node.Next);
            }

            for (var member = node.First; member != Solution.None; member = operations[member].Next)
            {
                if (!operations[member].IsLast && operations[member + 1].Batch is var after && end + operations[member + 1].MinWait >= times[after].Ready)
                {
                    queue.Add(after);
                }
            }
        }
    }

    private void PlaceWithWaits(int batch, in BatchNode node, long ready)
    {
        foreach (var member in Solution.MembersOf(batch))
        {
            if (!Operations[member].IsLast)
            {
                ready = Math.Max(ready, Times[Operations[member + 1].Batch].Start - Operations[member + 1].MaxWait - node.Duration);
            }
        }

        Place(batch, node, ready);
        foreach (var member in Solution.MembersOf(batch))
        {
            if (Operations[member].MaxWait != Instance.Never && Operations[member - 1].Batch is var before
                && Times[batch].Start - Operations[member].MaxWait - Batches[before].Duration > Times[before].Ready)
            {
                queue.Add(before);
            }
        }
    }
}
