using Kiln.Running;

namespace Kiln.Search.Moves;

/// <summary>Forces an operation into a full batch. Those that it pushes out find room nearby, or open a batch of their own.</summary>
internal sealed class Displace(MoveContext context, Reach reach) : Move(context)
{
    /// <summary>Each operation that is pushed out makes the move less likely to be accepted, so a long chain is not worth it.</summary>
    private const int MostPushedOut = 3;

    /// <summary>A look for room is cheap and often fails, so a few are made before a new batch is opened.</summary>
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
            if (member == operation)
            {
                member = Operations[member].Next;
            }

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
            var home = Sampler.Partner(operation, look == 0 ? reach : Reach.Near, Operations[operation].Size);
            if (home != None)
            {
                Editor.Join(operation, home);
                return true;
            }
        }

        var slot = Sampler.Slot(operation, Sampler.WindowOf(operation), Rng.Coin() ? Reach.Near : Reach.Far);
        return slot != None && Editor.Detach(operation, slot) != None;
    }
}
