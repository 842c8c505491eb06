namespace Kiln.Search.Moves;

/// <summary>Moves a batch to another place or machine; or a run of batches, which spares the setups between them.</summary>
internal sealed class Relocate(Workbench bench, Reach reach, bool asRun = false) : Move(bench)
{
    private const int LongestRun = 8;

    public override bool Propose(int operation)
    {
        var first = Items[operation].Batch;
        var (leeway, length, last) = (Scout.LeewayOfBatch(first), 1, first);
        for (var wanted = asRun ? Math.Min(LongestRun, 2 + Rng.Geometric()) : 1; length < wanted; length++)
        {
            last = Nodes[last].Next;
            if (last < Layout.Anchors)
            {
                return false;
            }

            leeway = leeway.And(Scout.LeewayOfBatch(last));
        }

        var after = Scout.Slot(operation, leeway, reach);
        if (after == None || after == Nodes[first].Previous || IsInRun(after, first, length))
        {
            return false;
        }

        for (var batch = first; length > 0 && batch >= Layout.Anchors; length--)
        {
            var next = Nodes[batch].Next;
            Editor.Shift(batch, after);
            (after, batch) = (batch, next);
        }

        return true;
    }

    private bool IsInRun(int node, int batch, int length)
    {
        for (; length > 0 && node != batch; length--)
        {
            batch = Nodes[batch].Next;
        }

        return length > 0;
    }
}
