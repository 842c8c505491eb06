namespace Kiln.Search.Moves;

/// <summary>Empties a batch into others, as far as possible into one.</summary>
internal sealed class Dissolve(Workbench bench, Reach reach) : Move(bench)
{
    private const int Looks = 3;

    public override bool Propose(int operation)
    {
        var source = Items[operation].Batch;
        if (Nodes[source].Count == 1)
        {
            return false;
        }

        var target = None;
        foreach (var member in Layout.MembersOf(source))
        {
            // An edit that reaches a job's other steps can take members from under this loop.
            if (Items[member].Batch != source)
            {
                return false;
            }

            for (var look = 0; target == None || Scout.Room(target) < Items[member].Size || !Scout.Suits(member, target); look++)
            {
                if (look == Looks)
                {
                    return false;
                }

                target = Scout.Partner(member, reach, Items[member].Size);
            }

            Editor.Join(member, target);
        }

        return true;
    }
}
