using Kiln.Instances;

namespace Kiln.Search.Moves;

/// <summary>
/// Plans a job's route anew, whole or from one step on, from a time near its present one. Each step takes the next place.
/// </summary>
internal sealed class Reroute(Workbench bench, bool whole) : Move(bench)
{
    private const int Lookahead = 3;

    public override bool Propose(int operation)
    {
        // A waiting limit ties a step to the one before it.
        while (!Items[operation].IsFirst && (whole || Items[operation].MaxWait != Instance.Never))
        {
            operation--;
        }

        ref var present = ref Times[Items[operation].Batch];
        var range = (present.End - present.Start) * (1 + Rng.Distance());
        var time = Math.Max(Scout.Ready(operation), Rng.Between(present.Start - (2 * range), present.Start + (2 * range)));
        for (; ; operation++)
        {
            time = Insert(operation, time);
            if (Items[operation].IsLast)
            {
                return true;
            }

            time += Items[operation + 1].MinWait;
        }
    }

    /// <summary>Returns the expected end.</summary>
    private long Insert(int operation, long time)
    {
        ref var item = ref Items[operation];
        var machine = Rng.Coin() ? Nodes[item.Batch].Machine : Scout.AnyMachine(operation);
        var after = Scout.TimeIndex.At(machine, time - 1);
        var (batch, looks) = (Nodes[after].Next, Scout.Batches(machine) ? 1 + Rng.Below(Lookahead) : 1);
        for (; looks > 0 && batch >= Layout.Anchors; looks--, batch = Nodes[batch].Next)
        {
            ref var node = ref Nodes[batch];
            if (batch == item.Batch || (node.Family == item.Family && !node.Pinned && Scout.Room(batch) >= item.Size))
            {
                if (batch != item.Batch)
                {
                    Layout.Put(operation, batch);
                }

                return Times[batch].Start + Math.Max(node.Duration, item.DurationOn(machine));
            }
        }

        var start = Math.Max(time, after == item.Batch && Nodes[after].Count == 1 ? 0 : Times[after].End);
        Layout.Retimed.Edit(Editor.Detach(operation, after)).Start = time;
        return start + item.DurationOn(machine);
    }
}
