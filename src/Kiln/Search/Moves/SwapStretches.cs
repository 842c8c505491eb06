using Kiln.Running;

namespace Kiln.Search.Moves;

/// <summary>Lets two machines trade all that they run from about one time to about another, or to their ends.</summary>
internal sealed class SwapStretches(MoveContext context) : Move(context)
{
    /// <summary>Half of the moves trade up to the machines' ends, but no more than this many batches, which bounds their work.</summary>
    private const int Longest = 40;

    /// <summary>The other half trade three to eight batches. Trading fewer is a relocation or a swap.</summary>
    private const int Shortest = 3, ShortLengths = 6;

    public override bool Propose(int operation)
    {
        var one = Operations[operation].Batch;
        var machine = Sampler.AnyMachine(operation);
        if (machine == Batches[one].Machine)
        {
            return false;
        }

        var other = Sampler.TimeIndex.At(machine, Times[one].Start);
        if (other < Solution.Anchors || Rng.Coin())
        {
            other = Batches[other].Next;
        }

        var afterOne = Batches[one].Previous;
        var afterOther = Batches[other].Previous;
        var home = Batches[one].Machine;
        var count = Rng.Coin() ? Longest : Shortest + Rng.Below(ShortLengths);

        // Always the earlier of the two goes next, so that both stretches end near the same time.
        for (; count > 0 && (one >= Solution.Anchors || other >= Solution.Anchors); count--)
        {
            var oneIsEarlier = other < Solution.Anchors || (one >= Solution.Anchors && Times[one].Start <= Times[other].Start);
            var carried = oneIsEarlier ? Carry(ref one, ref afterOther, machine) : Carry(ref other, ref afterOne, home);
            if (!carried)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Moves a batch to the other machine and advances both places. False if it cannot run there.</summary>
    private bool Carry(ref int batch, ref int after, int machine)
    {
        if (Operations[Batches[batch].First].DurationOn(machine) == 0)
        {
            return false;
        }

        var next = Batches[batch].Next;
        Solution.Shift(batch, after);
        after = batch;
        batch = next;
        return true;
    }
}
