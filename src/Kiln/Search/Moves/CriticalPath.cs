using Kiln.Search.State;
using Kiln.Search.Timing;

namespace Kiln.Search.Moves;

/// <summary>
/// Draws operations from what costs: a batch that overruns, ends last or is dear, and the chain of batches that holds it up.
/// </summary>
internal sealed class CriticalPath(Evaluator evaluator, Scout scout, Rng rng)
{
    private const int Longest = 256;

    private readonly Layout layout = evaluator.Layout;
    private readonly int[] path = new int[Longest];
    private int length;
    private int drawsLeft;

    public int Draw()
    {
        if (--drawsLeft < 0)
        {
            Trace();
        }

        return path[rng.Below(length)];
    }

    private void Trace()
    {
        var (nodes, times) = (layout.Nodes, layout.Times);
        var (batch, most) = Culprit();
        var operation = scout.AnyMember(batch);
        for (length = 0; length < most;)
        {
            path[length++] = operation;
            ref var node = ref nodes[batch];
            var touches = node.Previous >= layout.Anchors && times[node.Previous].End + node.Setup >= times[batch].Ready;
            var cause = touches ? node.Previous : Layout.None;
            foreach (var member in layout.MembersOf(batch))
            {
                if (scout.Ready(member) >= times[batch].Ready && (cause == Layout.None || rng.Coin()))
                {
                    path[length - 1] = rng.Coin() ? member : operation;
                    cause = layout.Items[member].IsFirst ? cause : layout.BatchOf(member - 1);
                }
            }

            if (cause == Layout.None)
            {
                break;
            }

            (batch, operation) = (cause, scout.AnyMember(cause));
        }

        drawsLeft = 2 + (length / 4) + (evaluator.Score.Broken > 0 ? layout.Extent / 64 : 0);
    }

    /// <summary>A batch to start from, and how far back it is worth going.</summary>
    private (int Batch, int Length) Culprit()
    {
        var (nodes, times, pricing) = (layout.Nodes, layout.Times, evaluator.Pricing);
        if (evaluator.Score.Broken > 0)
        {
            var skip = rng.Below(evaluator.Score.Broken);
            for (var batch = layout.Anchors; batch < layout.Extent; batch++)
            {
                if (times[batch].Overrun > 0 && skip-- == 0)
                {
                    return (batch, 2 + (rng.Distance() % 32));
                }
            }
        }

        if (pricing.PricesLateness && (pricing.Makespan == 0 || rng.Coin()))
        {
            return (evaluator.Score.Latest, Longest);
        }

        var worst = layout.BatchOf(rng.Below(layout.Items.Length));
        if (pricing.Makespan > 0)
        {
            for (var machine = 0; machine < layout.MachineCount; machine++)
            {
                var last = nodes[machine].Previous;
                worst = times[last].End > times[worst].End || (times[last].End == times[worst].End && rng.Coin()) ? last : worst;
            }

            return (worst, Longest);
        }

        for (var round = 0; round < 6; round++)
        {
            var batch = layout.BatchOf(rng.Below(layout.Items.Length));
            worst = times[batch].Cost > times[worst].Cost ? batch : worst;
        }

        return (worst, 6);
    }
}
