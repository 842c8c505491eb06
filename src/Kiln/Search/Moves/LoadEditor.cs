using Kiln.Instances;
using Kiln.Search.State;

namespace Kiln.Search.Moves;

/// <summary>Where jobs keep their batches: repeats each edit at every step, so that a load stays together along its route.</summary>
internal sealed class LoadEditor(Layout layout, TimeIndex timeIndex) : Editor(layout)
{
    private readonly int steps = layout.Instance.Jobs[0].Steps;
    private readonly bool ordered = layout.Instance.Has(Rules.SameOrder);
    private readonly (int Batch, int After, int Ahead)[] route = new (int, int, int)[layout.Instance.Jobs[0].Steps];

    public override void Join(int operation, int batch)
    {
        var first = operation - Layout.Nodes[batch].Step;
        for (var count = 0; count < steps; count++, batch = Layout.Nodes[batch].Sibling)
        {
            Layout.Put(first + Layout.Nodes[batch].Step, batch);
        }
    }

    public override int Detach(int operation, int after)
    {
        var source = Layout.BatchOf(operation);
        var own = Layout.Nodes[source].Step;
        FindPlaces(source, after, Leader(after, own), leaving: false);
        for (var step = steps - 1; step >= 0; step--)
        {
            route[step].Batch = Layout.Open(route[step].After);
        }

        for (var step = 0; step < steps; step++)
        {
            ref var node = ref Layout.Nodes[route[step].Batch];
            (node.Step, node.Sibling) = (step, route[(step + 1) % steps].Batch);
            KeepOrder(step);
        }

        Join(operation, route[own].Batch);
        return route[own].Batch;
    }

    public override void Shift(int batch, int after) => Follow(batch, after, Leader(after, Layout.Nodes[batch].Step));

    public override void Swap(int one, int other)
    {
        for (var count = 0; count < steps; count++, (one, other) = (Layout.Nodes[one].Sibling, Layout.Nodes[other].Sibling))
        {
            Layout.Swap(one, other);
            var (aheadOfOne, aheadOfOther) = (Layout.Nodes[one].Ahead, Layout.Nodes[other].Ahead);
            if (ordered && aheadOfOne != other)
            {
                Layout.Order(one, other);
            }

            if (ordered && aheadOfOther != one)
            {
                Layout.Order(other, aheadOfOne == other ? one : aheadOfOne);
            }
        }
    }

    /// <summary>Puts a load directly behind another at every step, or first if that is none, and leaves it on its machines.</summary>
    public void Follow(int batch, int leader) => Follow(batch, Layout.None, leader);

    private void Follow(int batch, int after, int leader)
    {
        FindPlaces(batch, after, leader, leaving: true);

        // Last step first: two steps that go behind the same node then keep their order.
        for (var step = steps - 1; step >= 0; step--)
        {
            Layout.Shift(route[step].Batch, route[step].After);
            KeepOrder(step);
        }
    }

    private void KeepOrder(int step)
    {
        if (ordered && route[step].Ahead != route[step].Batch)
        {
            Layout.Order(route[step].Batch, route[step].Ahead);
        }
    }

    /// <summary>The nearest batch of this step at or before a node.</summary>
    private int Leader(int node, int step)
    {
        while (node >= Layout.Anchors && Layout.Nodes[node].Step != step)
        {
            node = Layout.Nodes[node].Previous;
        }

        return node >= Layout.Anchors ? node : Layout.None;
    }

    private void FindPlaces(int batch, int after, int leader, bool leaving)
    {
        var nodes = Layout.Nodes;
        for (var count = 0; count < steps; count++, batch = nodes[batch].Sibling)
        {
            var (step, machine) = (nodes[batch].Step, nodes[batch].Machine);
            var place = count == 0 && after != Layout.None ? after
                : leader == Layout.None ? machine
                : nodes[leader].Machine == machine ? leader
                : timeIndex.At(machine, Layout.Times[leader].Start);
            route[step] = (batch, place, leader == Layout.None ? Layout.MachineCount + step : leader);
            leader = leader == Layout.None ? leader : nodes[leader].Sibling;
        }

        for (var step = 0; step < steps && leaving; step++)
        {
            while (route[step].After is var place && place >= Layout.Anchors && route[nodes[place].Step].Batch == place)
            {
                route[step].After = nodes[place].Previous;
            }
        }
    }
}
