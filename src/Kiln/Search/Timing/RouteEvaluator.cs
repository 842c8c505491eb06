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

    /// <summary>The queue's order is only rough, so a batch may be timed a few times without a cycle. More is taken for one.</summary>
    private const int MostVisits = 6;

    /// <summary>Waiting limits pass a change up and down a route, and staffed hours can push it on each time.</summary>
    private const int ExtraVisitsWithWaits = 2, ExtraVisitsWithStaffedWaits = 8;

    /// <summary>A solution that is being loaded must not be refused by mistake, so only a real cycle should reach this.</summary>
    private const int MostVisitsWhenLoading = 10_000;

    /// <summary>A loosened batch starts from 0, so it takes a few visits before its cost means anything.</summary>
    private const int PatiencePerLoosenedBatch = 3;

    /// <summary>The recent delay forgets a sixteenth at each visit, so its sign tells whether the last batches were delayed.</summary>
    private const int DelayDecayShift = 4;

    /// <summary>A visit also looks at the members' other steps, so a finished timing counts for more than on a single stage.</summary>
    private const long WorkPerVisit = 2;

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
        mostVisits = MostVisits;
        if (limitsWaits)
        {
            mostVisits += solution.Instance.Jobs.Max(job => job.Steps);
            mostVisits += solution.Instance.Has(Rules.Staffed) ? ExtraVisitsWithStaffedWaits : ExtraVisitsWithWaits;
        }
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
        // The edited batches must be filed under their former starts again. Undoing clears the list of them, so it is copied first.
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

        ref var batchNode = ref Batches[batch];

        // A batch that has moved has no start of its own yet, so it is filed between its new neighbours.
        queue.File(batch, Math.Max(Times[batchNode.Previous].End, Math.Min(Times[batch].Start, Times[batchNode.Next].Start)));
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
        var visitLimit = loading ? MostVisitsWhenLoading : mostVisits;
        var patience = PatienceFor(limit);
        var timed = 0;
        var recentDelay = 0L;
        while (queue.Count > 0)
        {
            var batch = queue.Take();
            ref var seen = ref visits[batch];
            seen.Count = seen.Move == move ? unchecked(seen.Count + 1) : 1;
            seen.Move = move;
            timed = unchecked(timed + 1);
            var isHopeless = timed > patience && recentDelay > 0 && (Energy > limit || timed > LongestDelay);
            if (seen.Count > visitLimit || isHopeless)
            {
                Work += timed;
                queue.Clear();
                return false;
            }

            var endBefore = Times[batch].End;
            Visit(batch);

            // A new or loosened batch has no former end to compare with.
            var delay = endBefore == 0 ? 0 : unchecked(Times[batch].End - endBefore);
            recentDelay = unchecked(recentDelay - (recentDelay >> DelayDecayShift) + delay);
        }

        Work += WorkPerVisit * timed;
        return true;
    }

    /// <summary>How many batches are timed before the move may be given up.</summary>
    private int PatienceFor(double limit)
    {
        if (!double.IsFinite(limit))
        {
            return int.MaxValue;
        }

        return limitsWaits ? Patience + (PatiencePerLoosenedBatch * queue.Count) : Patience;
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
            ref var operationNode = ref Operations[edit.Operation];
            if (operationNode.Batch != edit.Batch && !operationNode.IsLast)
            {
                Enqueue(Operations[operationNode.NextStep].Batch);
            }

            if (operationNode.Batch != edit.Batch && operationNode.MaxWait != Instance.Never)
            {
                Enqueue(Operations[operationNode.PreviousStep].Batch);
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
            ref var batchNode = ref Batches[batch];
            ref var times = ref Solution.Retimed.Edit(batch);

            // Slack proves nothing where a closed window may have thrown two steps forward together.
            var (start, end) = HasCalendars && !LeavesSlack ? (Instance.Never, Instance.Never) : (times.Start, times.End);
            if (batchNode.Next >= Solution.Anchors && end + Batches[batchNode.Next].Setup >= Times[batchNode.Next].Ready)
            {
                Enqueue(batchNode.Next);
            }

            if (batchNode.Behind >= Solution.Anchors && start >= Times[batchNode.Behind].Ready)
            {
                Enqueue(batchNode.Behind);
            }

            foreach (var member in Solution.MembersOf(batch))
            {
                ref var operationNode = ref Operations[member];
                if (!operationNode.IsLast && Operations[operationNode.NextStep].Batch is var after
                    && end + Operations[operationNode.NextStep].MinWait >= Times[after].Ready)
                {
                    Enqueue(after);
                }

                if (operationNode.MaxWait != Instance.Never && Operations[operationNode.PreviousStep].Batch is var before
                    && StartToEndAt(Batches[before], times.Start - operationNode.MaxWait) >= Times[before].Ready)
                {
                    Enqueue(before);
                }
            }

            if (!batchNode.Pinned)
            {
                times.Start = 0;
                times.End = 0;
            }
        }

        Work += loosenedCount;
    }

    /// <summary>Times one batch from its predecessors, and queues the successors that this may move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Visit(int batch)
    {
        unchecked
        {
            var operations = Operations;
            var times = Times;
            var anchors = Solution.Anchors;
            ref var batchNode = ref Batches[batch];
            var ready = Math.Max(batchNode.NotBefore, times[batchNode.Previous].End + batchNode.Setup);
            for (var member = batchNode.First; member != Solution.None; member = operations[member].Next)
            {
                ref var operationNode = ref operations[member];
                if (!operationNode.IsFirst)
                {
                    ready = Math.Max(ready, times[operations[operationNode.PreviousStep].Batch].End + operationNode.MinWait);
                }
            }

            if (batchNode.Ahead >= anchors)
            {
                ready = Math.Max(ready, times[batchNode.Ahead].Start);
            }

            ref var own = ref times[batch];
            var startBefore = own.Start;
            var endBefore = own.End;
            if (limitsWaits)
            {
                PlaceWithWaits(batch, batchNode, ready);
            }
            else
            {
                Place(batch, batchNode, ready);
            }

            if (own.Start != startBefore && batchNode.Behind >= anchors)
            {
                queue.Add(batchNode.Behind);
            }

            if (own.End == endBefore)
            {
                return;
            }

            // A successor is affected only if this end bounds it now, or did before.
            var end = Math.Max(own.End, endBefore);
            if (batchNode.Next >= anchors && end + Batches[batchNode.Next].Setup >= times[batchNode.Next].Ready)
            {
                queue.Add(batchNode.Next);
            }

            for (var member = batchNode.First; member != Solution.None; member = operations[member].Next)
            {
                if (operations[member].IsLast)
                {
                    continue;
                }

                ref var nextStep = ref operations[operations[member].NextStep];
                if (end + nextStep.MinWait >= times[nextStep.Batch].Ready)
                {
                    queue.Add(nextStep.Batch);
                }
            }
        }
    }

    private long StartToEndAt(in BatchNode batchNode, long end) =>
        Calendar.StartToEndAt(Machines[batchNode.Machine], end, batchNode.Duration);

    private void PlaceWithWaits(int batch, in BatchNode batchNode, long ready)
    {
        foreach (var member in Solution.MembersOf(batch))
        {
            if (!Operations[member].IsLast)
            {
                ref var nextStep = ref Operations[Operations[member].NextStep];
                ready = Math.Max(ready, StartToEndAt(batchNode, Times[nextStep.Batch].Start - nextStep.MaxWait));
            }
        }

        Place(batch, batchNode, ready);
        foreach (var member in Solution.MembersOf(batch))
        {
            if (Operations[member].MaxWait != Instance.Never && Operations[Operations[member].PreviousStep].Batch is var before
                && StartToEndAt(Batches[before], Times[batch].Start - Operations[member].MaxWait) > Times[before].Ready)
            {
                queue.Add(before);
            }
        }
    }
}
