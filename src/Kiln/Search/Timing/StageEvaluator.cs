using Kiln.Search.State;

namespace Kiln.Search.Timing;

/// <summary>Times one-step jobs. Machines do not affect each other, so a change runs down its machine until an end agrees again.</summary>
internal sealed class StageEvaluator(Solution solution, CostEvaluator costs) : Evaluator(solution, costs)
{
    private readonly bool[] disturbed = new bool[solution.Batches.Length];
    private readonly int[] marks = new int[solution.Batches.Length];
    private int markCount;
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
        var within = true;
        (pending, limit) = (markCount, Costs.IsRegularSum ? limit : double.PositiveInfinity);
        for (var mark = 0; mark < markCount && within; mark++)
        {
            while (within && disturbed[marks[mark]])
            {
                within = RunDown(loading ? marks[mark] : EarliestOnItsMachine(mark), limit);
            }
        }

        Forget();
        return within;
    }

    /// <summary>Judged by the old times, so it may be wrong; a batch timed too soon is timed again when the change reaches it.</summary>
    private int EarliestOnItsMachine(int mark)
    {
        var (best, machine, earliest) = (marks[mark], Batches[marks[mark]].Machine, long.MaxValue);
        foreach (var batch in marks.AsSpan(mark, markCount - mark))
        {
            ref var node = ref Batches[batch];
            if (disturbed[batch] && node.Machine == machine && !disturbed[node.Previous] && Times[node.Previous].End < earliest)
            {
                (best, earliest) = (batch, Times[node.Previous].End);
            }
        }

        return best;
    }

    private bool RunDown(int batch, double limit)
    {
        unchecked
        {
            var (batches, times, anchors) = (Batches, Times, Solution.Anchors);
            var free = times[batches[batch].Previous].End;
            while (batch >= anchors)
            {
                ref var node = ref batches[batch];
                var before = times[batch].End;
                Place(batch, node, Math.Max(node.NotBefore, free + node.Setup));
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

                batch = node.Next;
            }

            return true;
        }
    }
}
