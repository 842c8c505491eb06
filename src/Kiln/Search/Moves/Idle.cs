using Kiln.Search.State;

namespace Kiln.Search.Moves;

/// <summary>Changes how long a batch waits on purpose, which only earliness can make worthwhile.</summary>
internal sealed class Idle(Workbench bench) : Move(bench)
{
    private const int LongestBlock = 32;

    /// <summary>
    /// Keeps the waits of a move's batches from spoiling it: each now starts as late as it can without delaying the next.
    /// </summary>
    public static void Refit(Layout layout)
    {
        for (var position = 0; position < layout.Edits.Count; position++)
        {
            var batch = layout.Edits[position];
            ref var node = ref layout.Nodes[batch];
            ref readonly var before = ref layout.Edits.Before(position);
            var moved = node.Previous != before.Previous && node.Next != before.Next;
            if (node.Count > 0 && !node.Pinned && (moved || node.Stale))
            {
                var duration = Math.Max(node.Duration, layout.Items[node.First].DurationOn(node.Machine));
                var latest = node.Next < layout.Anchors
                    ? long.MaxValue : layout.Times[node.Next].Start - layout.Nodes[node.Next].Setup - duration;
                Hold(layout, batch, moved ? latest : layout.Times[batch].Start);
            }
        }
    }

    public override bool Propose(int operation)
    {
        if (!Items[operation].IsFirst)
        {
            return false;
        }

        var batch = Items[operation].Batch;
        var early = Layout.JobOf(operation).DesiredStart - Times[batch].Start;
        var step = Rng.Between(1, 1 + (Math.Max(early, 2 * Nodes[batch].Duration) >> Rng.Below(6)));
        if (early > 0 && Rng.Coin())
        {
            Hold(Layout, batch, Times[batch].Start + step);
            return true;
        }

        // A batch can only advance together with those that touch it in front; those behind may come along.
        for (var count = Rng.Distance(); count > 0 && Nodes[batch].Next is var next && Touches(next); count--)
        {
            batch = next;
        }

        for (var count = 0; count < LongestBlock && !Nodes[batch].Pinned; count++, batch = Nodes[batch].Previous)
        {
            Hold(Layout, batch, Times[batch].Start - step);
            if (!Touches(batch))
            {
                break;
            }
        }

        return true;
    }

    private static void Hold(Layout layout, int batch, long until)
    {
        foreach (var member in layout.MembersOf(batch))
        {
            if (layout.Items[member].IsFirst)
            {
                layout.Hold(member, until);
            }
        }
    }

    private bool Touches(int batch) => batch >= Layout.Anchors && Nodes[batch].Previous >= Layout.Anchors
        && Times[Nodes[batch].Previous].End + Nodes[batch].Setup >= Times[batch].Start;
}
