using Kiln.Running;

namespace Kiln.Search.Moves;

/// <summary>Moves a batch to another place or machine; or a run of batches, which spares the setups between them.</summary>
internal sealed class Relocate(MoveContext context, Reach reach, bool asRun = false) : Move(context)
{
    /// <summary>Each further batch halves a run's chance of being drawn, so the upper limit only cuts off a thin tail.</summary>
    private const int ShortestRun = 2, LongestRun = 8;

    public override bool Propose(int operation)
    {
        var first = Operations[operation].Batch;
        var window = Sampler.WindowOfBatch(first);
        var length = asRun ? Math.Min(LongestRun, ShortestRun + Rng.Geometric()) : 1;
        var last = first;
        for (var count = 1; count < length; count++)
        {
            last = Batches[last].Next;
            if (last < Solution.Anchors)
            {
                return false;
            }

            window = window.And(Sampler.WindowOfBatch(last));
        }

        var after = Sampler.Slot(operation, window, reach);
        if (after == None || after == Batches[first].Previous || IsInRun(after, first, length))
        {
            return false;
        }

        for (var batch = first; length > 0 && batch >= Solution.Anchors; length--)
        {
            var next = Batches[batch].Next;
            Editor.Shift(batch, after);
            after = batch;
            batch = next;
        }

        return true;
    }

    private bool IsInRun(int sought, int first, int length)
    {
        var batch = first;
        for (var count = 0; count < length; count++)
        {
            if (batch == sought)
            {
                return true;
            }

            batch = Batches[batch].Next;
        }

        return false;
    }
}
