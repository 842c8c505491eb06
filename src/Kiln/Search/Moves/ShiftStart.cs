using Kiln.Running;
using Kiln.Search.State;

namespace Kiln.Search.Moves;

/// <summary>Changes how long a batch waits on purpose, which only earliness can make worthwhile.</summary>
internal sealed class ShiftStart(MoveContext context) : Move(context)
{
    private const int LongestBlock = 32;

    /// <summary>
    /// Keeps the waits of a move's batches from spoiling it: each now starts as late as it can without delaying the next.
    /// </summary>
    public static void Refit(Solution solution)
    {
        for (var position = 0; position < solution.Edits.Count; position++)
        {
            var batch = solution.Edits[position];
            ref var node = ref solution.Batches[batch];
            ref readonly var before = ref solution.Edits.Before(position);
            var moved = node.Previous != before.Previous && node.Next != before.Next;
            if (node.Count > 0 && !node.Pinned && (moved || node.Stale))
            {
                var duration = Math.Max(node.Duration, solution.Operations[node.First].DurationOn(node.Machine));
                var latest = node.Next < solution.Anchors
                    ? long.MaxValue : solution.Times[node.Next].Start - solution.Batches[node.Next].Setup - duration;
                Hold(solution, batch, moved ? latest : solution.Times[batch].Start);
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
        var step = Rng.Between(1, 1 + (Math.Max(early, 2 * Batches[batch].Duration) >> Rng.Below(6)));
        if (early > 0 && Rng.Coin())
        {
            Hold(Solution, batch, Times[batch].Start + step);
            return true;
        }

        // A batch can only advance together with those that touch it in front; those behind may come along.
        for (var count = Rng.Distance(); count > 0 && Batches[batch].Next is var next && Touches(next); count--)
        {
            batch = next;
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

    private bool Touches(int batch) => batch >= Solution.Anchors && Batches[batch].Previous >= Solution.Anchors
        && Times[Batches[batch].Previous].End + Batches[batch].Setup >= Times[batch].Start;
}
