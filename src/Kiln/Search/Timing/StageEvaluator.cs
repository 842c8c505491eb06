using Kiln.Search.State;

namespace Kiln.Search.Timing;

/// <summary>Times one-step jobs. Machines do not affect each other, so a change runs down its machine until an end agrees again.</summary>
internal sealed class StageEvaluator(Solution solution, CostEvaluator costs) : Evaluator(solution, costs)
{
    private readonly bool[] disturbed = new bool[solution.Batches.Length];
    private readonly int[] marks = new int[solution.Batches.Length];
    private int markCount;

    /// <summary>How many disturbed batches are still to be timed.</summary>
    private int pending;

    protected override void Disturb(int batch)
    {
        if (!disturbed[batch])
        {
            disturbed[batch] = true;
            marks[markCount++] = batch;
        }
    }

    protected override void Forget()
    {
        foreach (var batch in marks.AsSpan(0, markCount))
        {
            disturbed[batch] = false;
        }

        markCount = 0;
    }

    protected override bool Retime(double limit, bool loading)
    {
        // Giving up early is safe only if no batch can gain by being delayed.
        var cutoff = Costs.IsRegularSum ? limit : double.PositiveInfinity;
        var isWithinLimit = true;
        pending = markCount;
        for (var mark = 0; mark < markCount && isWithinLimit; mark++)
        {
            while (isWithinLimit && disturbed[marks[mark]])
            {
                // Loading marks each machine's batches in the order in which they run.
                var first = loading ? marks[mark] : EarliestOnItsMachine(mark);
                isWithinLimit = RunDown(first, cutoff);
            }
        }

        Forget();
        return isWithinLimit;
    }

    /// <summary>Judged by the old times, so it may be wrong; a batch timed too soon is timed again when the change reaches it.</summary>
    private int EarliestOnItsMachine(int mark)
    {
        var best = marks[mark];
        var machine = Batches[marks[mark]].Machine;
        var earliest = long.MaxValue;
        foreach (var batch in marks.AsSpan(mark, markCount - mark))
        {
            ref var batchNode = ref Batches[batch];
            if (disturbed[batch] && batchNode.Machine == machine
                && !disturbed[batchNode.Previous] && Times[batchNode.Previous].End < earliest)
            {
                best = batch;
                earliest = Times[batchNode.Previous].End;
            }
        }

        return best;
    }

    /// <summary>Times a batch and those behind it until one ends as it did before. False if the energy must pass the limit.</summary>
    private bool RunDown(int batch, double limit)
    {
        unchecked
        {
            var batches = Batches;
            var times = Times;
            var anchors = Solution.Anchors;
            var free = times[batches[batch].Previous].End;
            while (batch >= anchors)
            {
                ref var batchNode = ref batches[batch];
                var before = times[batch].End;
                Place(batch, batchNode, Math.Max(batchNode.NotBefore, free + batchNode.Setup));
                Work++;
                free = times[batch].End;
                var moved = disturbed[batch];
                if (moved)
                {
                    disturbed[batch] = false;
                    pending--;
                }

                if (free == before)
                {
                    break;
                }

                // From here on batches are only delayed, which cannot win anything back.
                if (pending == 0 && !moved && free > before && Energy > limit)
                {
                    return false;
                }

                batch = batchNode.Next;
            }

            return true;
        }
    }
}
