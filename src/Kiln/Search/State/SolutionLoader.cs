using Kiln.Instances;

namespace Kiln.Search.State;

/// <summary>Copies planned batches into a solution, as one large move that is still to be priced.</summary>
internal static class SolutionLoader
{
    /// <param name="solution">Loses what it held.</param>
    /// <param name="batches">All operations, with each machine's batches in the order in which they run.</param>
    /// <param name="costs">Decides which operations are held back to their planned starts.</param>
    public static void Fill(Solution solution, PlannedBatch[] batches, CostEvaluator costs)
    {
        solution.Clear();
        foreach (var planned in batches)
        {
            var batch = solution.Open(solution.Batches[planned.Machine].Previous);
            solution.Times[batch].Start = planned.Start;
            solution.Times[batch].End = planned.End;
            foreach (var operation in planned.Operations)
            {
                solution.Put(operation, batch);
                var isAtFormerPlace = costs.Former?.BatchOf(operation) is not null
                    && costs.Former.Deviation(operation, planned.Machine, planned.Start) == 0;
                if (isAtFormerPlace)
                {
                    solution.HoldExactly(operation, planned.Start);
                }
                else
                {
                    solution.Hold(operation, costs.PricesEarliness ? planned.Start : 0);
                }
            }
        }

        foreach (var pin in solution.Instance.Pins)
        {
            solution.Batches[solution.BatchOf(pin.Operations[0])].Pinned = true;
        }

        if (solution.Instance.Has(Rules.SameBatches))
        {
            LinkSiblings(solution);
        }

        if (solution.Instance.Has(Rules.SameOrder))
        {
            OrderBatches(solution);
        }
    }

    private static void LinkSiblings(Solution solution)
    {
        foreach (var (index, operation) in solution.Instance.Operations.Index())
        {
            ref var batchNode = ref solution.Batches[solution.BatchOf(index)];
            batchNode.Step = operation.Step;
            batchNode.Sibling = solution.BatchOf(operation.IsLast ? solution.JobOf(index).First : operation.Next);
        }
    }

    /// <summary>Where no batch overtakes another, sorting them by the sum of their starts orders them at every step.</summary>
    private static void OrderBatches(Solution solution)
    {
        var steps = solution.Anchors - solution.MachineCount;
        var firstSteps = solution.Instance.Jobs.Select(job => job.First).DistinctBy(solution.BatchOf)
            .OrderBy(first =>
                Enumerable.Range(first, steps).Aggregate(Int128.Zero, (sum, step) => sum + solution.Times[solution.BatchOf(step)].Start));
        foreach (var first in firstSteps)
        {
            for (var step = 0; step < steps; step++)
            {
                solution.Order(solution.BatchOf(first + step), solution.Batches[solution.MachineCount + step].Ahead);
            }
        }
    }
}
