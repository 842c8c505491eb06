namespace Kiln.Search.Moves;

/// <summary>Forces an operation into a full batch. Those that it pushes out find room nearby, or open a batch of their own.</summary>
internal sealed class Displace(Workbench bench, Reach reach) : Move(bench)
{
    private const int MostPushedOut = 3;
    private const int Looks = 3;

    public override bool Propose(int operation)
    {
        var target = Scout.Partner(operation, reach);
        if (target == None || Scout.Room(target) >= Items[operation].Size)
        {
            return false;
        }

        Editor.Join(operation, target);
        for (var pushed = 0; Scout.Room(target) < 0; pushed++)
        {
            var member = Scout.AnyMember(target);
            member = member == operation ? Items[member].Next : member;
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
            if (Scout.Partner(operation, look == 0 ? reach : Reach.Near, Items[operation].Size) is var home and not None)
            {
                Editor.Join(operation, home);
                return true;
            }
        }

        var slot = Scout.Slot(operation, Scout.LeewayOf(operation), Rng.Coin() ? Reach.Near : Reach.Far);
        return slot != None && Editor.Detach(operation, slot) != None;
    }
}
