namespace Kiln.Search.Moves;

/// <summary>Lets two batches take each other's place.</summary>
internal sealed class SwapBatches(Workbench bench, Reach reach) : Move(bench)
{
    public override bool Propose(int operation)
    {
        var one = Items[operation].Batch;
        var other = Scout.Slot(operation, Scout.LeewayOfBatch(one), reach);
        if (other < Layout.Anchors || other == one || Items[Nodes[other].First].DurationOn(Nodes[one].Machine) == 0
            || !Scout.LeewayOfBatch(other).Admits(Times[one]))
        {
            return false;
        }

        var (beforeOne, beforeOther) = (Nodes[one].Previous, Nodes[other].Previous);
        if (beforeOne == other)
        {
            Editor.Shift(other, one);
            return true;
        }

        Editor.Shift(one, other);
        if (beforeOther != one)
        {
            Editor.Shift(other, beforeOne);
        }

        return true;
    }
}
