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
                solution.Hold(operation, costs.PricesEarliness ? planned.Start : 0);
            }
        }

        foreach (var pin in solution.Instance.Pins)
        {
            solution.Batches[solution.BatchOf(pin.Operations[0])].Pinned = true;
        }
    }
}
