using Kiln.Running;
using Kiln.Search.Construction;
using Kiln.Search.Moves;

namespace Kiln.Search.Stability;

/// <summary>
/// Rebuilds a batch of the former plan and holds it to its former start. What stands in its way goes home in turn, so that a whole
/// cycle of needless changes is undone at once.
/// </summary>
internal sealed class RestoreBatch(MoveContext context, FormerPlan former) : Move(context)
{
    private const int LongestChain = 8;

    public override bool Propose(int operation)
    {
        for (var length = Math.Min(LongestChain, 1 + Rng.Distance()); length > 0 && former.BatchOf(operation) is { } home; length--)
        {
            var occupant = Sampler.TimeIndex.At(home.Machine, home.Start + (home.Duration / 2));
            var batch = Rebuild(home, occupant);
            if (batch == occupant || occupant < Solution.Anchors || Batches[occupant].Count == 0)
            {
                break;
            }

            operation = Sampler.AnyMember(occupant);
            if (Solution.FormerBatchOf(operation) != Operations[operation].Batch)
            {
                break;
            }
        }

        return Solution.Edits.Count > 0;
    }

    private int Rebuild(OpenBatch home, int occupant)
    {
        // A batch that holds newcomers beside the former members keeps them.
        var present = Operations[home.Members[Rng.Below(home.Members.Count)]].Batch;
        var after = Sampler.TimeIndex.At(home.Machine, home.Start - 1);
        var batch = present == occupant && Rng.Coin() ? present
            : Solution.Open(after >= Solution.Anchors && Times[after].End > home.Start && Rng.Coin() ? Batches[after].Previous : after);
        foreach (var member in home.Members)
        {
            if (Operations[member].Batch != batch)
            {
                Solution.Put(member, batch);
            }

            Solution.HoldExactly(member, home.Start);
        }

        if (batch != present)
        {
            Solution.Retimed.Edit(batch).Start = home.Start;
        }

        return batch;
    }
}
