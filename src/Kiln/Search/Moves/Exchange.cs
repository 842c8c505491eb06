namespace Kiln.Search.Moves;

/// <summary>Swaps an operation with one of another batch, and then hands over more from whichever is overfull.</summary>
internal sealed class Exchange(MoveContext context, Reach reach) : Move(context)
{
    /// <summary>This lets one large operation trade places with up to three small ones. Longer trades seldom fit.</summary>
    private const int MostExtra = 2;

    public override bool Propose(int operation)
    {
        var source = Operations[operation].Batch;
        var target = Sampler.Partner(operation, reach);
        if (target == None || !Sampler.Batches(Batches[source].Machine))
        {
            return false;
        }

        // Exchanging the only members of two batches is a swap of the batches.
        if (Batches[source].Count == 1 && Batches[target].Count == 1)
        {
            return false;
        }

        var other = Sampler.AnyMember(target);
        if (!Sampler.Suits(other, source))
        {
            return false;
        }

        // A batch of one has nothing more to hand over if the newcomer is too large for it.
        var growth = Operations[operation].Size - Operations[other].Size;
        if ((growth > Sampler.Room(target) && Batches[target].Count == 1)
            || (-growth > Sampler.Room(source) && Batches[source].Count == 1))
        {
            return false;
        }

        Editor.Join(operation, target);
        Editor.Join(other, source);
        for (var extra = 0; Sampler.Room(source) < 0 || Sampler.Room(target) < 0; extra++)
        {
            var full = Sampler.Room(source) < 0 ? source : target;
            var rest = full == source ? target : source;
            var member = Sampler.AnyMember(full);
            if (extra == MostExtra || member == operation || member == other || !Sampler.Suits(member, rest))
            {
                return false;
            }

            Editor.Join(member, rest);
        }

        return true;
    }
}
