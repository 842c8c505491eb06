namespace Kiln.Search.Moves;

/// <summary>Empties a batch into others, as far as possible into one.</summary>
internal sealed class Dissolve(MoveContext context, Reach reach) : Move(context)
{
    /// <summary>One member without a new batch fails the whole move, so each gets a few looks for one.</summary>
    private const int Looks = 3;

    public override bool Propose(int operation)
    {
        var source = Operations[operation].Batch;

        // Emptying a batch of one is a transfer.
        if (Batches[source].Count == 1)
        {
            return false;
        }

        var target = None;
        foreach (var member in Solution.MembersOf(source))
        {
            // An edit that reaches a job's other steps can take members from under this loop.
            if (Operations[member].Batch != source)
            {
                return false;
            }

            for (var look = 0; !Takes(target, member); look++)
            {
                if (look == Looks)
                {
                    return false;
                }

                target = Sampler.Partner(member, reach, Operations[member].Size);
            }

            Editor.Join(member, target);
        }

        return true;
    }

    private bool Takes(int batch, int operation) =>
        batch != None && Sampler.Room(batch) >= Operations[operation].Size && Sampler.Suits(operation, batch);
}
