using Kiln.Instances;

namespace Kiln.Search.State;

/// <summary>A copy of a timed solution that is quick to take, and allocates only when it becomes a plan.</summary>
internal sealed class Snapshot(Solution solution)
{
    private readonly int[] batchOf = new int[solution.Operations.Length];
    private readonly (int Machine, int Count, long Start, long End)[] batches = new (int, int, long, long)[solution.Batches.Length];
    private int extent;

    public void Take()
    {
        var operations = solution.Operations;
        var batchNodes = solution.Batches;
        var times = solution.Times;
        for (var operation = 0; operation < operations.Length; operation++)
        {
            batchOf[operation] = operations[operation].Batch;
        }

        extent = solution.Extent;
        for (var batch = solution.Anchors; batch < extent; batch++)
        {
            batches[batch] = (batchNodes[batch].Machine, batchNodes[batch].Count, times[batch].Start, times[batch].End);
        }
    }

    public Plan ToPlan()
    {
        var members = new int[extent][];
        var filled = new int[extent];
        for (var operation = 0; operation < batchOf.Length; operation++)
        {
            var batch = batchOf[operation];
            members[batch] ??= new int[batches[batch].Count];
            members[batch][filled[batch]++] = operation;
        }

        var planned = Enumerable.Range(0, extent)
            .Where(batch => filled[batch] > 0)
            .Select(batch => new PlannedBatch(batches[batch].Machine, batches[batch].Start, batches[batch].End, members[batch]));
        return new Plan(solution.Instance, planned);
    }
}
