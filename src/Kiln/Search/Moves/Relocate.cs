using Kiln.Running;

namespace Kiln.Search.Moves;

/// <summary>Moves a batch to another place or machine; or a run of batches, which spares the setups between them.</summary>
internal sealed class Relocate(MoveContext context, Reach reach, bool asRun = false) : Move(context)
{
    private const int LongestRun = 8;

    public override bool Propose(int operation)
    {
        var first = Operations[operation].Batch;
        var (window, length, last) = (Sampler.WindowOfBatch(first), 1, first);
        for (var wanted = asRun ? Math.Min(LongestRun, 2 + Rng.Geometric()) : 1; length < wanted; length++)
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
            (after, batch) = (batch, next);
        }

        return true;
    }

    private bool IsInRun(int node, int batch, int length)
    {
        for (; length > 0 && node != batch; length--)
        {
            batch = Batches[batch].Next;
        }

        return length > 0;
    }
}
