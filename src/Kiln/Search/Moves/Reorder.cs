namespace Kiln.Search.Moves;

/// <summary>Puts a load behind another at every step, whichever machines the two use.</summary>
internal sealed class Reorder(Workbench bench, LoadEditor editor) : Move(bench)
{
    public override bool Propose(int operation)
    {
        var batch = Items[operation].Batch;
        var jobs = Layout.Instance.Jobs;
        var leader = Rng.OneIn(jobs.Length) ? None : Items[jobs[Rng.Below(jobs.Length)].First + Nodes[batch].Step].Batch;
        if (leader == batch)
        {
            return false;
        }

        editor.Follow(batch, leader);
        return true;
    }
}
