using Kiln.Instances;
using Kiln.Search.State;

namespace Kiln.Search.Moves;

/// <summary>Where jobs keep their batches: repeats each edit at every step, so that a batch stays together along its route.</summary>
internal sealed class SameBatchesEditor(Solution solution, TimeIndex timeIndex) : Editor(solution)
{
    private readonly int steps = solution.Instance.Jobs[0].Steps;
    private readonly bool ordered = solution.Instance.Has(Rules.SameOrder);
    private readonly (int Batch, int After, int Ahead)[] route = new (int, int, int)[solution.Instance.Jobs[0].Steps];

    public override void Join(int operation, int batch)
    {
        var first = operation - Solution.Batches[batch].Step;
        for (var count = 0; count < steps; count++, batch = Solution.Batches[batch].Sibling)
        {
            Solution.Put(first + Solution.Batches[batch].Step, batch);
        }
    }

    public override int Detach(int operation, int after)
    {
        var source = Solution.BatchOf(operation);
        var own = Solution.Batches[source].Step;
        FindPlaces(source, after, Leader(after, own), leaving: false);
        for (var step = steps - 1; step >= 0; step--)
        {
            route[step].Batch = Solution.Open(route[step].After);
        }

        for (var step = 0; step < steps; step++)
        {
            ref var batchNode = ref Solution.Batches[route[step].Batch];
            batchNode.Step = step;
            batchNode.Sibling = route[(step + 1) % steps].Batch;
            KeepOrder(step);
        }

        Join(operation, route[own].Batch);
        return route[own].Batch;
    }

    public override void Shift(int batch, int after) => Follow(batch, after, Leader(after, Solution.Batches[batch].Step));

    public override void Swap(int one, int other)
    {
        for (var count = 0; count < steps; count++, (one, other) = (Solution.Batches[one].Sibling, Solution.Batches[other].Sibling))
        {
            Solution.Swap(one, other);
            var aheadOfOne = Solution.Batches[one].Ahead;
            var aheadOfOther = Solution.Batches[other].Ahead;
            if (ordered && aheadOfOne != other)
            {
                Solution.Order(one, other);
            }

            if (ordered && aheadOfOther != one)
            {
                Solution.Order(other, aheadOfOne == other ? one : aheadOfOne);
            }
        }
    }

    /// <summary>Puts a batch directly behind another at every step, or first if that is none, and leaves it on its machines.</summary>
    public void Follow(int batch, int leader) => Follow(batch, Solution.None, leader);

    private void Follow(int batch, int after, int leader)
    {
        FindPlaces(batch, after, leader, leaving: true);

        // Last step first: two steps that go behind the same batch then keep their order.
        for (var step = steps - 1; step >= 0; step--)
        {
            Solution.Shift(route[step].Batch, route[step].After);
            KeepOrder(step);
        }
    }

    private void KeepOrder(int step)
    {
        if (ordered && route[step].Ahead != route[step].Batch)
        {
            Solution.Order(route[step].Batch, route[step].Ahead);
        }
    }

    /// <summary>The nearest batch of this step at or before a batch.</summary>
    private int Leader(int batch, int step)
    {
        while (batch >= Solution.Anchors && Solution.Batches[batch].Step != step)
        {
            batch = Solution.Batches[batch].Previous;
        }

        return batch >= Solution.Anchors ? batch : Solution.None;
    }

    private void FindPlaces(int batch, int after, int leader, bool leaving)
    {
        var batches = Solution.Batches;
        for (var count = 0; count < steps; count++, batch = batches[batch].Sibling)
        {
            var step = batches[batch].Step;
            var machine = batches[batch].Machine;
            var place = count == 0 && after != Solution.None ? after
                : leader == Solution.None ? machine
                : batches[leader].Machine == machine ? leader
                : timeIndex.At(machine, Solution.Times[leader].Start);
            route[step] = (batch, place, leader == Solution.None ? Solution.MachineCount + step : leader);
            leader = leader == Solution.None ? leader : batches[leader].Sibling;
        }

        for (var step = 0; step < steps && leaving; step++)
        {
            while (route[step].After is var place && place >= Solution.Anchors && route[batches[place].Step].Batch == place)
            {
                route[step].After = batches[place].Previous;
            }
        }
    }
}
