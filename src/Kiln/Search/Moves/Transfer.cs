namespace Kiln.Search.Moves;

/// <summary>Moves an operation into another batch that has room for it.</summary>
internal sealed class Transfer(MoveContext context, Reach reach) : Move(context)
{
    public override bool Propose(int operation)
    {
        var target = Sampler.Partner(operation, reach, Operations[operation].Size);
        if (target == None)
        {
            return false;
        }

        Editor.Join(operation, target);
        return true;
    }
}
