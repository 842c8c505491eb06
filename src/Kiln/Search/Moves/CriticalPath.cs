using Kiln.Running;
using Kiln.Search.State;
using Kiln.Search.Timing;

namespace Kiln.Search.Moves;

/// <summary>
/// Draws operations from what costs: a batch that has a violation, ends last or is dear, and the chain of batches that holds it up.
/// </summary>
internal sealed class CriticalPath(Evaluator evaluator, CandidateSampler sampler, Rng rng)
{
    /// <summary>Any batch on the path to a maximum may lower it, so that path is followed as far as is cheap.</summary>
    private const int Longest = 256;

    /// <summary>A batch that is dear in a sum is mostly helped by a change close before it, so its path is short.</summary>
    private const int LengthForSums = 6;

    /// <summary>A violation's path is mostly the batch and its predecessor, and now and then up to this spread longer.</summary>
    private const int ShortestForViolations = 2, SpreadForViolations = 32;

    /// <summary>A dear batch is the dearest of one and so many more random ones, which favours dear batches without sorting.</summary>
    private const int Rivals = 6;

    /// <summary>A path serves for more draws the longer it took to trace, so that tracing stays a small part of the work.</summary>
    private const int FewestDraws = 2, PathStepsPerDraw = 4, ScannedBatchesPerDraw = 64;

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
        var batches = solution.Batches;
        var times = solution.Times;
        var (batch, most) = Culprit();
        var operation = sampler.AnyMember(batch);
        for (length = 0; length < most;)
        {
            path[length++] = operation;
            ref var batchNode = ref batches[batch];
            var waitsForMachine = batchNode.Previous >= solution.Anchors
                && times[batchNode.Previous].End + batchNode.Setup >= times[batch].Ready;
            var cause = waitsForMachine ? batchNode.Previous : Solution.None;
            foreach (var member in solution.MembersOf(batch))
            {
                // Where several things hold the batch up at once, a coin chooses which to follow.
                if (sampler.Ready(member) < times[batch].Ready || (cause != Solution.None && !rng.Coin()))
                {
                    continue;
                }

                path[length - 1] = rng.Coin() ? member : operation;
                if (!solution.Operations[member].IsFirst)
                {
                    cause = solution.BatchOf(solution.Operations[member].PreviousStep);
                }
            }

            if (cause == Solution.None)
            {
                break;
            }

            batch = cause;
            operation = sampler.AnyMember(cause);
        }

        var scanned = evaluator.Score.Violations > 0 ? solution.Extent : 0;
        drawsLeft = FewestDraws + (length / PathStepsPerDraw) + (scanned / ScannedBatchesPerDraw);
    }

    /// <summary>A batch to start from, and how far back it is worth going.</summary>
    private (int Batch, int Length) Culprit()
    {
        var batches = solution.Batches;
        var times = solution.Times;
        var costs = evaluator.Costs;
        if (evaluator.Score.Violations > 0)
        {
            var skip = rng.Below(evaluator.Score.Violations);
            for (var batch = solution.Anchors; batch < solution.Extent; batch++)
            {
                if (times[batch].Violation > 0 && skip-- == 0)
                {
                    return (batch, ShortestForViolations + (rng.Distance() % SpreadForViolations));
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
                if (times[last].End > times[worst].End || (times[last].End == times[worst].End && rng.Coin()))
                {
                    worst = last;
                }
            }

            return (worst, Longest);
        }

        for (var round = 0; round < Rivals; round++)
        {
            var rival = solution.BatchOf(rng.Below(solution.Operations.Length));
            if (times[rival].Cost > times[worst].Cost)
            {
                worst = rival;
            }
        }

        return (worst, LengthForSums);
    }
}
