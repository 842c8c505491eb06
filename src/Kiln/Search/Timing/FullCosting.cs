using System.Diagnostics;
using Kiln.Instances;
using Kiln.Search.State;

namespace Kiln.Search.Timing;

/// <summary>
/// Checks what the evaluator has worked out move by move against a pass over the whole solution, which trusts no stored summary, setup
/// or cost. It allocates nothing, so a debug build's moves allocate no more than a release build's.
/// </summary>
internal sealed class FullCosting(Solution solution, CostEvaluator costs)
{
    /// <summary>Running sums gather rounding in proportion to the largest value that they have held. This is far above that.</summary>
    private const double RelativeTolerance = 1e-9;

    /// <summary>Far below 1, the least change in a cost.</summary>
    private const double AbsoluteTolerance = 1e-3;

    private double largestSum;

    /// <exception cref="UnreachableException">The solution or its score is wrong.</exception>
    public void Check(in Score score)
    {
        var sum = 0.0;
        var makespan = 0L;
        var lateness = -Instance.Never;
        var violations = 0;
        var operations = 0;
        for (var machine = 0; machine < solution.MachineCount; machine++)
        {
            for (var batch = solution.Batches[machine].Next; batch != machine; batch = solution.Batches[batch].Next)
            {
                var batchNode = solution.Batches[batch];
                var times = solution.Times[batch];
                Require(batchNode.Machine == machine, "A batch is in the sequence of another machine.");
                Require(Summaries.Renew(solution, ref batchNode), "A batch's members may not run together.");
                var setup = solution.Instance.Machines[machine].Setups[solution.Batches[batchNode.Previous].Family, batchNode.Family];
                CheckTimes(batchNode, times, setup.Time);
                sum += costs.FixedCost(batchNode.Duration, setup) + costs.TimeCost(solution.Operations, batchNode, times.Start, times.End);
                lateness = Math.Max(lateness, times.End - batchNode.Due);
                violations += times.Violation > 0 ? 1 : 0;
                operations += batchNode.Count;
            }

            makespan = Math.Max(makespan, solution.Times[solution.Batches[machine].Previous].End);
        }

        var peak = (costs.Makespan * makespan) + (costs.MaxLateness * lateness) + (costs.MaxTardiness * Math.Max(0, lateness));
        largestSum = Math.Max(largestSum, Math.Abs(sum));
        var tolerance = AbsoluteTolerance + (RelativeTolerance * (largestSum + Math.Abs(peak)));
        Require(operations == solution.Operations.Length, "An operation is on no machine.");
        Require(violations == score.Violations, "The count of violations is wrong.");
        Require(Math.Abs(sum - score.Sum) <= tolerance, "The terms that add up over batches differ from a full costing.");
        Require(Math.Abs(peak - score.Peak) <= tolerance, "The terms that take a maximum differ from a full costing.");
    }

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new UnreachableException(fault);
        }
    }

    private void CheckTimes(in BatchNode batchNode, in Times times, long setup)
    {
        var machine = solution.Instance.Machines[batchNode.Machine];
        Require(times.End == Calendar.End(machine, times.Start, batchNode.Duration), "A batch's end does not follow from its start.");
        var ready = Math.Max(batchNode.NotBefore, solution.Times[batchNode.Previous].End + setup);
        foreach (var member in new Members(solution.Operations, batchNode.First))
        {
            ref var operationNode = ref solution.Operations[member];
            if (!operationNode.IsFirst)
            {
                ready = Math.Max(ready, solution.Times[solution.BatchOf(operationNode.PreviousStep)].End + operationNode.MinWait);
            }
        }

        var isOnTime = times.Start >= ready && times.End <= batchNode.Deadline;
        Require(isOnTime || times.Violation > 0, "A batch starts too early or ends too late, and is not charged for it.");
    }
}
