using Kiln.Search.Moves;

namespace Kiln.Search.Steadying;

/// <summary>Lets a batch start as early as it can, or holds it to a member's former start.</summary>
internal sealed class Rehold(Workbench bench, FormerPlan former) : Move(bench)
{
    public override bool Propose(int operation)
    {
        var until = Rng.Coin() ? 0 : former.HomeOf(operation)?.Start ?? 0;
        foreach (var member in Layout.MembersOf(Items[operation].Batch))
        {
            Layout.HoldExactly(member, until);
        }

        return true;
    }
}
