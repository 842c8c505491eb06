using Kiln.Instances;

namespace Kiln.Search.State;

/// <summary>Copies planned batches into a layout, as one large move that is still to be priced.</summary>
internal static class LayoutLoader
{
    /// <param name="layout">Loses what it held.</param>
    /// <param name="batches">All operations, with each machine's batches in the order in which they run.</param>
    /// <param name="pricing">Decides which operations are held back to their planned starts.</param>
    public static void Fill(Layout layout, PlannedBatch[] batches, Pricing pricing)
    {
        layout.Clear();
        foreach (var planned in batches)
        {
            var batch = layout.Open(layout.Nodes[planned.Machine].Previous);
            (layout.Times[batch].Start, layout.Times[batch].End) = (planned.Start, planned.End);
            foreach (var operation in planned.Operations)
            {
                layout.Put(operation, batch);
                if (pricing.Former?.Upheaval(operation, planned.Machine, planned.Start) == 0
                    && pricing.Former.HomeOf(operation) is not null)
                {
                    layout.HoldExactly(operation, planned.Start);
                }
                else
                {
                    layout.Hold(operation, pricing.PricesEarliness ? planned.Start : 0);
                }
            }
        }

        foreach (var pin in layout.Instance.Pins)
        {
            layout.Nodes[layout.BatchOf(pin.Operations[0])].Pinned = true;
        }

        if (layout.Instance.Has(Rules.SameBatches))
        {
            LinkSiblings(layout);
        }

        if (layout.Instance.Has(Rules.SameOrder))
        {
            OrderLoads(layout);
        }
    }

    private static void LinkSiblings(Layout layout)
    {
        foreach (var (index, operation) in layout.Instance.Operations.Index())
        {
            ref var node = ref layout.Nodes[layout.BatchOf(index)];
            (node.Step, node.Sibling) = (operation.Step, layout.BatchOf(operation.IsLast ? index - operation.Step : index + 1));
        }
    }

    /// <summary>Where no load overtakes another, sorting them by the sum of their starts orders them at every step.</summary>
    private static void OrderLoads(Layout layout)
    {
        var steps = layout.Anchors - layout.MachineCount;
        var loads = layout.Instance.Jobs.Select(job => job.First).DistinctBy(layout.BatchOf)
            .OrderBy(first =>
                Enumerable.Range(first, steps).Aggregate(Int128.Zero, (sum, step) => sum + layout.Times[layout.BatchOf(step)].Start));
        foreach (var first in loads)
        {
            for (var step = 0; step < steps; step++)
            {
                layout.Order(layout.BatchOf(first + step), layout.Nodes[layout.MachineCount + step].Ahead);
            }
        }
    }
}
