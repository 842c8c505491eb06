namespace Kiln.Search.Moves;

/// <summary>Lets two batches take each other's place.</summary>
internal sealed class SwapBatches(Workbench bench, Reach reach) : Move(bench)
{
    public override bool Propose(int operation)
    {
        var one = Items[operation].Batch;
        var other = Scout.Slot(operation, Scout.LeewayOfBatch(one), reach);
        if (other < Layout.Anchors || other == one || Nodes[other].Step != Nodes[one].Step
            || Items[Nodes[other].First].DurationOn(Nodes[one].Machine) == 0
            || !Scout.LeewayOfBatch(other).Admits(Times[one]))
        {
            return false;
        }

        Editor.Swap(one, other);
        return true;
    }
}
