using Kiln.Running;
using Kiln.Search.State;
using Kiln.Search.Timing;

namespace Kiln.Search.Moves;

/// <summary>
/// Draws operations from what costs: a batch that overruns, ends last or is dear, and the chain of batches that holds it up.
/// </summary>
internal sealed class CriticalPath(Evaluator evaluator, CandidateSampler sampler, Rng rng)
{
    private const int Longest = 256;

    private readonly Solution solution = evaluator.Solution;
    private readonly int[] path = new int[Longest];
    private int length;
    private int drawsLeft;

    public int Draw()
    {
        if (--drawsLeft < 0)
        {
            Trace();
        }

        return path[rng.Below(length)];
    }

    private void Trace()
    {
        var (batches, times) = (solution.Batches, solution.Times);
        var (batch, most) = Culprit();
        var operation = sampler.AnyMember(batch);
        for (length = 0; length < most;)
        {
            path[length++] = operation;
            ref var node = ref batches[batch];
            var touches = node.Previous >= solution.Anchors && times[node.Previous].End + node.Setup >= times[batch].Ready;
            var cause = touches ? node.Previous : Solution.None;
            foreach (var member in solution.MembersOf(batch))
            {
                if (sampler.Ready(member) >= times[batch].Ready && (cause == Solution.None || rng.Coin()))
                {
                    path[length - 1] = rng.Coin() ? member : operation;
                    cause = solution.Operations[member].IsFirst ? cause : solution.BatchOf(member - 1);
                }
            }

            if (cause == Solution.None)
            {
                break;
            }

            (batch, operation) = (cause, sampler.AnyMember(cause));
        }

        drawsLeft = 2 + (length / 4) + (evaluator.Score.Violations > 0 ? solution.Extent / 64 : 0);
    }

    /// <summary>A batch to start from, and how far back it is worth going.</summary>
    private (int Batch, int Length) Culprit()
    {
        var (batches, times, costs) = (solution.Batches, solution.Times, evaluator.Costs);
        if (evaluator.Score.Violations > 0)
        {
            var skip = rng.Below(evaluator.Score.Violations);
            for (var batch = solution.Anchors; batch < solution.Extent; batch++)
            {
                if (times[batch].Violation > 0 && skip-- == 0)
                {
                    return (batch, 2 + (rng.Distance() % 32));
                }
            }
        }

        if (costs.PricesLateness && (costs.Makespan == 0 || rng.Coin()))
        {
            return (evaluator.Score.Latest, Longest);
        }

        var worst = solution.BatchOf(rng.Below(solution.Operations.Length));
        if (costs.Makespan > 0)
        {
            for (var machine = 0; machine < solution.MachineCount; machine++)
            {
                var last = batches[machine].Previous;
                worst = times[last].End > times[worst].End || (times[last].End == times[worst].End && rng.Coin()) ? last : worst;
            }

            return (worst, Longest);
        }

        for (var round = 0; round < 6; round++)
        {
            var batch = solution.BatchOf(rng.Below(solution.Operations.Length));
            worst = times[batch].Cost > times[worst].Cost ? batch : worst;
        }

        return (worst, 6);
    }
}
