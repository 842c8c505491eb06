namespace Kiln.Search.Moves;

/// <summary>Opens a new batch for an operation, alone or with the mates that are readier, later, more urgent or shorter than it.</summary>
internal sealed class Split(Workbench bench, Reach reach) : Move(bench)
{
    public override bool Propose(int operation)
    {
        var source = Items[operation].Batch;
        var slot = Nodes[source].Count == 1 ? None : Scout.Slot(operation, Scout.LeewayOf(operation), reach);
        if (slot == None)
        {
            return false;
        }

        var (batch, rule, machine) = (Editor.Detach(operation, slot), Rng.Below(8), Nodes[slot].Machine);
        foreach (var mate in Layout.MembersOf(source))
        {
            if (Items[mate].Batch != source)
            {
                return false;
            }

            var follows = rule switch
            {
                0 => Scout.Ready(mate) <= Scout.Ready(operation),
                1 => Scout.Ready(mate) >= Scout.Ready(operation),
                2 => Items[mate].Due <= Items[operation].Due,
                3 => Items[mate].DurationOn(machine) <= Items[operation].DurationOn(machine),
                4 => Rng.Coin(),
                _ => false,
            };
            if (follows && Nodes[source].Count > 1 && Items[mate].DurationOn(machine) > 0 && Scout.Room(batch) >= Items[mate].Size)
            {
                Editor.Join(mate, batch);
            }
        }

        return true;
    }
}
