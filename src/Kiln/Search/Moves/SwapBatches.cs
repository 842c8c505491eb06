namespace Kiln.Search.Moves;

/// <summary>Lets two batches take each other's place.</summary>
internal sealed class SwapBatches(MoveContext context, Reach reach) : Move(context)
{
    public override bool Propose(int operation)
    {
        var one = Operations[operation].Batch;
        var other = Sampler.Slot(operation, Sampler.WindowOfBatch(one), reach);
        if (other < Solution.Anchors || other == one
            || Operations[Batches[other].First].DurationOn(Batches[one].Machine) == 0
            || !Sampler.WindowOfBatch(other).Admits(Times[one]))
        {
            return false;
        }

        Editor.Swap(one, other);
        return true;
    }
}
