using Kiln.Instances;

namespace Kiln.Search.State;

/// <summary>A copy of a timed layout that is quick to take, and allocates only when it becomes a plan.</summary>
internal sealed class Snapshot(Layout layout)
{
    private readonly int[] batchOf = new int[layout.Items.Length];
    private readonly (int Machine, int Count, long Start, long End)[] batches = new (int, int, long, long)[layout.Nodes.Length];
    private int extent;

    public void Take()
    {
        var (items, nodes, times) = (layout.Items, layout.Nodes, layout.Times);
        for (var operation = 0; operation < items.Length; operation++)
        {
            batchOf[operation] = items[operation].Batch;
        }

        extent = layout.Extent;
        for (var batch = layout.Anchors; batch < extent; batch++)
        {
            batches[batch] = (nodes[batch].Machine, nodes[batch].Count, times[batch].Start, times[batch].End);
        }
    }

    public Plan ToPlan()
    {
        var (members, filled) = (new int[extent][], new int[extent]);
        for (var operation = 0; operation < batchOf.Length; operation++)
        {
            var batch = batchOf[operation];
            (members[batch] ??= new int[batches[batch].Count])[filled[batch]++] = operation;
        }

        return new Plan(layout.Instance, Enumerable.Range(0, extent).Where(batch => filled[batch] > 0)
            .Select(batch => new PlannedBatch(batches[batch].Machine, batches[batch].Start, batches[batch].End, members[batch])));
    }
}
