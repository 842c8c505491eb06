using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.State;

namespace Kiln.Search.Moves;

/// <summary>Changes how long a batch waits on purpose, which only earliness can make worthwhile.</summary>
internal sealed class ShiftStart(MoveContext context) : Move(context)
{
    /// <summary>At most so many touching batches advance together, which bounds the work of one move.</summary>
    private const int LongestBlock = 32;

    /// <summary>The longest shift is at least this many durations, enough for a batch to pass the time of a neighbour.</summary>
    private const int LeastRange = 2;

    /// <summary>The range is halved up to five times, so that both rough and fine shifts are tried.</summary>
    private const int Scales = 6;

    /// <summary>
    /// Keeps the waits of a move's batches from spoiling it: each now starts as late as it can without delaying the next.
    /// </summary>
    public static void Refit(Solution solution)
    {
        for (var position = 0; position < solution.Edits.Count; position++)
        {
            var batch = solution.Edits[position];
            ref var batchNode = ref solution.Batches[batch];
            ref readonly var before = ref solution.Edits.Before(position);
            var moved = batchNode.Previous != before.Previous && batchNode.Next != before.Next;
            if (batchNode.Count > 0 && !batchNode.Pinned && (moved || batchNode.Stale))
            {
                Hold(solution, batch, moved ? LatestStart(solution, batchNode) : solution.Times[batch].Start);
            }
        }
    }

    public override bool Propose(int operation)
    {
        if (!Operations[operation].IsFirst)
        {
            return false;
        }

        var batch = Operations[operation].Batch;
        var early = Solution.JobOf(operation).DesiredStart - Times[batch].Start;
        var range = Math.Max(early, LeastRange * Batches[batch].Duration) >> Rng.Below(Scales);
        var step = Rng.Between(1, 1 + range);
        if (early > 0 && Rng.Coin())
        {
            Hold(Solution, batch, Times[batch].Start + step);
            return true;
        }

        // A batch can only advance together with those that touch it in front; those behind may come along.
        for (var count = Rng.Distance(); count > 0 && Touches(Batches[batch].Next); count--)
        {
            batch = Batches[batch].Next;
        }

        for (var count = 0; count < LongestBlock && !Batches[batch].Pinned; count++, batch = Batches[batch].Previous)
        {
            Hold(Solution, batch, Times[batch].Start - step);
            if (!Touches(batch))
            {
                break;
            }
        }

        return true;
    }

    private static long LatestStart(Solution solution, in BatchNode batchNode)
    {
        if (batchNode.Next < solution.Anchors)
        {
            return long.MaxValue;
        }

        // The summary is stale, and a new batch has no duration yet, so one member's duration stands in.
        var duration = Math.Max(batchNode.Duration, solution.Operations[batchNode.First].DurationOn(batchNode.Machine));
        var latestEnd = solution.Times[batchNode.Next].Start - solution.Batches[batchNode.Next].Setup;
        return Calendar.StartToEndAt(solution.Instance.Machines[batchNode.Machine], latestEnd, duration);
    }

    private static void Hold(Solution solution, int batch, long until)
    {
        foreach (var member in solution.MembersOf(batch))
        {
            if (solution.Operations[member].IsFirst)
            {
                solution.Hold(member, until);
            }
        }
    }

    /// <summary>Whether the batch starts as soon as the one in front of it allows.</summary>
    private bool Touches(int batch) => batch >= Solution.Anchors && Batches[batch].Previous >= Solution.Anchors
        && Times[Batches[batch].Previous].End + Batches[batch].Setup >= Times[batch].Start;
}
