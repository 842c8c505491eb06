namespace Kiln.Search.Moves;

/// <summary>Moves an operation into another batch that has room for it.</summary>
internal sealed class Transfer(Workbench bench, Reach reach) : Move(bench)
{
    public override bool Propose(int operation)
    {
        var target = Scout.Partner(operation, reach, Items[operation].Size);
        if (target == None)
        {
            return false;
        }

        Editor.Join(operation, target);
        return true;
    }
}
