using Kiln.Running;

namespace Kiln.Search.Moves;

/// <summary>Forces an operation into a full batch. Those that it pushes out find room nearby, or open a batch of their own.</summary>
internal sealed class Displace(MoveContext context, Reach reach) : Move(context)
{
    private const int MostPushedOut = 3;
    private const int Looks = 3;

    public override bool Propose(int operation)
    {
        var target = Sampler.Partner(operation, reach);
        if (target == None || Sampler.Room(target) >= Operations[operation].Size)
        {
            return false;
        }

        Editor.Join(operation, target);
        for (var pushed = 0; Sampler.Room(target) < 0; pushed++)
        {
            var member = Sampler.AnyMember(target);
            member = member == operation ? Operations[member].Next : member;
            if (pushed == MostPushedOut || member == None || !Rehouse(member))
            {
                return false;
            }
        }

        return true;
    }

    private bool Rehouse(int operation)
    {
        for (var look = 0; look < Looks; look++)
        {
            if (Sampler.Partner(operation, look == 0 ? reach : Reach.Near, Operations[operation].Size) is var home and not None)
            {
                Editor.Join(operation, home);
                return true;
            }
        }

        var slot = Sampler.Slot(operation, Sampler.WindowOf(operation), Rng.Coin() ? Reach.Near : Reach.Far);
        return slot != None && Editor.Detach(operation, slot) != None;
    }
}
