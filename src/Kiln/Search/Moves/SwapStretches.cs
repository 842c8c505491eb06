using Kiln.Running;

namespace Kiln.Search.Moves;

/// <summary>Lets two machines trade all that they run from about one time to about another, or to their ends.</summary>
internal sealed class SwapStretches(MoveContext context) : Move(context)
{
    private const int Longest = 40;

    public override bool Propose(int operation)
    {
        var (one, machine) = (Operations[operation].Batch, Sampler.AnyMachine(operation));
        if (machine == Batches[one].Machine)
        {
            return false;
        }

        var other = Sampler.TimeIndex.At(machine, Times[one].Start);
        other = other < Solution.Anchors || Rng.Coin() ? Batches[other].Next : other;
        var (afterOne, afterOther) = (Batches[one].Previous, Batches[other].Previous);
        var (home, count) = (Batches[one].Machine, Rng.Coin() ? Longest : 3 + Rng.Below(6));

        // Always the earlier of the two goes next, so that both stretches end near the same time.
        for (; count > 0 && (one >= Solution.Anchors || other >= Solution.Anchors); count--)
        {
            var ok = other < Solution.Anchors || (one >= Solution.Anchors && Times[one].Start <= Times[other].Start)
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
        if (Operations[Batches[batch].First].DurationOn(machine) == 0)
        {
            return false;
        }

        var next = Batches[batch].Next;
        Solution.Shift(batch, after);
        (after, batch) = (batch, next);
        return true;
    }
}
