using Kiln.Running;
using Kiln.Search.Moves;

namespace Kiln.Search.Stability;

/// <summary>Lets a batch start as early as it can, or holds it to a member's former start.</summary>
internal sealed class RestoreStart(MoveContext context, FormerPlan former) : Move(context)
{
    public override bool Propose(int operation)
    {
        var until = Rng.Coin() ? 0 : former.BatchOf(operation)?.Start ?? 0;
        foreach (var member in Solution.MembersOf(Operations[operation].Batch))
        {
            Solution.HoldExactly(member, until);
        }

        return true;
    }
}
