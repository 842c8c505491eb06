namespace Kiln.Search.Moves;

/// <summary>Swaps an operation with one of another batch, and then hands over more from whichever is overfull.</summary>
internal sealed class Exchange(Workbench bench, Reach reach) : Move(bench)
{
    private const int MostExtra = 2;

    public override bool Propose(int operation)
    {
        var (source, target) = (Items[operation].Batch, Scout.Partner(operation, reach));
        if (target == None || !Scout.Batches(Nodes[source].Machine) || (Nodes[source].Count == 1 && Nodes[target].Count == 1))
        {
            return false;
        }

        var other = Scout.AnyMember(target);
        if (!Scout.Suits(other, source))
        {
            return false;
        }

        var growth = Items[operation].Size - Items[other].Size;
        if ((growth > Scout.Room(target) && Nodes[target].Count == 1) || (-growth > Scout.Room(source) && Nodes[source].Count == 1))
        {
            return false;
        }

        Editor.Join(operation, target);
        Editor.Join(other, source);
        for (var extra = 0; Scout.Room(source) < 0 || Scout.Room(target) < 0; extra++)
        {
            var (full, rest) = Scout.Room(source) < 0 ? (source, target) : (target, source);
            var member = Scout.AnyMember(full);
            if (extra == MostExtra || member == operation || member == other || !Scout.Suits(member, rest))
            {
                return false;
            }

            Editor.Join(member, rest);
        }

        return true;
    }
}
