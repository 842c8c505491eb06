using Kiln.Running;

namespace Kiln.Search.Moves;

/// <summary>Opens a new batch for an operation, alone or with the mates that are readier, later, more urgent or shorter than it.</summary>
internal sealed class Split(MoveContext context, Reach reach) : Move(context)
{
    /// <summary>The rules by which mates follow. Three of the eight take none, since the smallest split is the cheapest to try.</summary>
    private static readonly Followers[] Choices =
    [
        Followers.Readier, Followers.Later, Followers.MoreUrgent, Followers.Shorter, Followers.Random,
        Followers.Nobody, Followers.Nobody, Followers.Nobody,
    ];

    private enum Followers
    {
        Nobody,
        Readier,
        Later,
        MoreUrgent,
        Shorter,
        Random,
    }

    public override bool Propose(int operation)
    {
        var source = Operations[operation].Batch;
        var slot = Batches[source].Count == 1 ? None : Sampler.Slot(operation, Sampler.WindowOf(operation), reach);
        if (slot == None)
        {
            return false;
        }

        var batch = Editor.Detach(operation, slot);
        var followers = Rng.Pick(Choices);
        var machine = Batches[slot].Machine;
        foreach (var mate in Solution.MembersOf(source))
        {
            // An edit that reaches a job's other steps can take members from under this loop.
            if (Operations[mate].Batch != source)
            {
                return false;
            }

            var follows = followers switch
            {
                Followers.Readier => Sampler.Ready(mate) <= Sampler.Ready(operation),
                Followers.Later => Sampler.Ready(mate) >= Sampler.Ready(operation),
                Followers.MoreUrgent => Operations[mate].Due <= Operations[operation].Due,
                Followers.Shorter => Operations[mate].DurationOn(machine) <= Operations[operation].DurationOn(machine),
                Followers.Random => Rng.Coin(),
                _ => false,
            };
            if (follows && Batches[source].Count > 1
                && Operations[mate].DurationOn(machine) > 0 && Sampler.Room(batch) >= Operations[mate].Size)
            {
                Editor.Join(mate, batch);
            }
        }

        return true;
    }
}
