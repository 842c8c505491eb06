namespace Kiln.Search.Moves;

/// <summary>Lets two machines trade all that they run from about one time to about another, or to their ends.</summary>
internal sealed class SwapStretches(Workbench bench) : Move(bench)
{
    private const int Longest = 40;

    public override bool Propose(int operation)
    {
        var (one, machine) = (Items[operation].Batch, Scout.AnyMachine(operation));
        if (machine == Nodes[one].Machine)
        {
            return false;
        }

        var other = Scout.TimeIndex.At(machine, Times[one].Start);
        other = other < Layout.Anchors || Rng.Coin() ? Nodes[other].Next : other;
        var (afterOne, afterOther) = (Nodes[one].Previous, Nodes[other].Previous);
        var (home, count) = (Nodes[one].Machine, Rng.Coin() ? Longest : 3 + Rng.Below(6));

        // Always the earlier of the two goes next, so that both stretches end near the same time.
        for (; count > 0 && (one >= Layout.Anchors || other >= Layout.Anchors); count--)
        {
            var ok = other < Layout.Anchors || (one >= Layout.Anchors && Times[one].Start <= Times[other].Start)
                ? Carry(ref one, ref afterOther, machine)
                : Carry(ref other, ref afterOne, home);
            if (!ok)
            {
                return false;
            }
        }

        return true;
    }

    private bool Carry(ref int batch, ref int after, int machine)
    {
        if (Items[Nodes[batch].First].DurationOn(machine) == 0)
        {
            return false;
        }

        var next = Nodes[batch].Next;
        Layout.Shift(batch, after);
        (after, batch) = (batch, next);
        return true;
    }
}
