using Kiln.Running;

namespace Kiln.Search.Moves;

/// <summary>Opens a new batch for an operation, alone or with the mates that are readier, later, more urgent or shorter than it.</summary>
internal sealed class Split(MoveContext context, Reach reach) : Move(context)
{
    public override bool Propose(int operation)
    {
        var source = Operations[operation].Batch;
        var slot = Batches[source].Count == 1 ? None : Sampler.Slot(operation, Sampler.WindowOf(operation), reach);
        if (slot == None)
        {
            return false;
        }

        var (batch, rule, machine) = (Editor.Detach(operation, slot), Rng.Below(8), Batches[slot].Machine);
        foreach (var mate in Solution.MembersOf(source))
        {
            if (Operations[mate].Batch != source)
            {
                return false;
            }

            var follows = rule switch
            {
                0 => Sampler.Ready(mate) <= Sampler.Ready(operation),
                1 => Sampler.Ready(mate) >= Sampler.Ready(operation),
                2 => Operations[mate].Due <= Operations[operation].Due,
                3 => Operations[mate].DurationOn(machine) <= Operations[operation].DurationOn(machine),
                4 => Rng.Coin(),
                _ => false,
            };
            if (follows && Batches[source].Count > 1 && Operations[mate].DurationOn(machine) > 0 && Sampler.Room(batch) >= Operations[mate].Size)
            {
                Editor.Join(mate, batch);
            }
        }

        return true;
    }
}
