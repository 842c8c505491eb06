using System.Runtime.CompilerServices;
using Kiln.Instances;
using Kiln.Search.State;

namespace Kiln.Search.Timing;

/// <summary>
/// Times jobs with routes. A change spreads, earliest first, to the next batch on the machine and to the members' next steps, and
/// stops where there is slack. A cycle never settles, so a move is refused once it has timed one batch too often.
/// </summary>
internal sealed class RouteEvaluator : Evaluator
{
    /// <summary>A move that is already too dear after timing so many batches, and is still delaying more, is given up.</summary>
    private const int Patience = 24;

    /// <summary>A delay that reaches so many batches is given up whatever it has cost so far.</summary>
    private const int LongestDelay = 400;

    /// <summary>The queue's order is only rough, so a batch may be timed a few times without a cycle. More is taken for one.</summary>
    private const int MostVisits = 6;

    /// <summary>A solution that is being loaded must not be refused by mistake, so only a real cycle should reach this.</summary>
    private const int MostVisitsWhenLoading = 10_000;

    /// <summary>The recent delay forgets a sixteenth at each visit, so its sign tells whether the last batches were delayed.</summary>
    private const int DelayDecayShift = 4;

    /// <summary>A visit also looks at the members' other steps, so a finished timing counts for more than on a single stage.</summary>
    private const long WorkPerVisit = 2;

    private readonly BucketQueue queue;
    private readonly (long Move, int Count)[] visits;
    private readonly int[] edited;
    private long move;

    public RouteEvaluator(Solution solution, CostEvaluator costs)
        : base(solution, costs)
    {
        queue = new BucketQueue(Batches.Length);
        visits = new (long, int)[Batches.Length];
        edited = new int[Batches.Length];
    }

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
            edited[position] = Solution.Edits[position];
        }

        var count = Solution.Edits.Count;
        base.Undo();
        foreach (var batch in edited.AsSpan(0, count))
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
        queue.Add(batch);
    }

    protected override void Forget() => queue.Clear();

    protected override bool Retime(double limit, bool loading)
    {
        move++;
        DisturbNextSteps();
        var visitLimit = loading ? MostVisitsWhenLoading : MostVisits;
        var patience = double.IsFinite(limit) ? Patience : int.MaxValue;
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

            // A new batch has no former end to compare with.
            var delay = endBefore == 0 ? 0 : unchecked(Times[batch].End - endBefore);
            recentDelay = unchecked(recentDelay - (recentDelay >> DelayDecayShift) + delay);
        }

        Work += WorkPerVisit * timed;
        return true;
    }

    /// <summary>An operation that changed batch gives its job's next step another predecessor.</summary>
    private void DisturbNextSteps()
    {
        foreach (ref readonly var edit in Solution.EditedOperations)
        {
            ref var operationNode = ref Operations[edit.Operation];
            if (operationNode.Batch != edit.Batch && !operationNode.IsLast)
            {
                queue.Add(Operations[operationNode.NextStep].Batch);
            }
        }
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

            ref var own = ref times[batch];
            var endBefore = own.End;
            Place(batch, batchNode, ready);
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
}
