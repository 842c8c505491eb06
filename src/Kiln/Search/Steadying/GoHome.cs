using Kiln.Search.Construction;
using Kiln.Search.Moves;

namespace Kiln.Search.Steadying;

/// <summary>
/// Rebuilds a batch of the former plan and holds it to its former start. What stands in its way goes home in turn, so that a whole
/// cycle of needless changes is undone at once.
/// </summary>
internal sealed class GoHome(Workbench bench, FormerPlan former) : Move(bench)
{
    private const int LongestChain = 8;

    public override bool Propose(int operation)
    {
        for (var length = Math.Min(LongestChain, 1 + Rng.Distance()); length > 0 && former.HomeOf(operation) is { } home; length--)
        {
            var occupant = Scout.TimeIndex.At(home.Machine, home.Start + (home.Duration / 2));
            var batch = Rebuild(home, occupant);
            if (batch == occupant || occupant < Layout.Anchors || Nodes[occupant].Count == 0)
            {
                break;
            }

            operation = Scout.AnyMember(occupant);
            if (Layout.FormerBatchOf(operation) != Items[operation].Batch)
            {
                break;
            }
        }

        return Layout.Edits.Count > 0;
    }

    private int Rebuild(Draft home, int occupant)
    {
        // A batch that holds newcomers beside the former members keeps them.
        var present = Items[home.Members[Rng.Below(home.Members.Count)]].Batch;
        var after = Scout.TimeIndex.At(home.Machine, home.Start - 1);
        var batch = present == occupant && Rng.Coin() ? present
            : Layout.Open(after >= Layout.Anchors && Times[after].End > home.Start && Rng.Coin() ? Nodes[after].Previous : after);
        foreach (var member in home.Members)
        {
            if (Items[member].Batch != batch)
            {
                Layout.Put(member, batch);
            }

            Layout.HoldExactly(member, home.Start);
        }

        if (batch != present)
        {
            Layout.Retimed.Edit(batch).Start = home.Start;
        }

        return batch;
    }
}
