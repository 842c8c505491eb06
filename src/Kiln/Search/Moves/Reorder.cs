using Kiln.Running;

namespace Kiln.Search.Moves;

/// <summary>Puts a batch behind another at every step, whichever machines the two use.</summary>
internal sealed class Reorder(MoveContext context, SameBatchesEditor editor) : Move(context)
{
    public override bool Propose(int operation)
    {
        var batch = Operations[operation].Batch;
        var jobs = Solution.Instance.Jobs;
        var leader = Rng.OneIn(jobs.Length) ? None : Operations[jobs[Rng.Below(jobs.Length)].First + Batches[batch].Step].Batch;
        if (leader == batch)
        {
            return false;
        }

        editor.Follow(batch, leader);
        return true;
    }
}
