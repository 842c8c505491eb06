using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Moves;

/// <summary>
/// Plans a job's route anew, whole or from one step on, from a time near its present one. Each step takes the next place.
/// </summary>
internal sealed class Reroute(MoveContext context, bool whole) : Move(context)
{
    private const int Lookahead = 3;

    public override bool Propose(int operation)
    {
        // A waiting limit ties a step to the one before it.
        while (!Operations[operation].IsFirst && (whole || Operations[operation].MaxWait != Instance.Never))
        {
            operation--;
        }

        ref var present = ref Times[Operations[operation].Batch];
        var range = (present.End - present.Start) * (1 + Rng.Distance());
        var time = Math.Max(Sampler.Ready(operation), Rng.Between(present.Start - (2 * range), present.Start + (2 * range)));
        for (; ; operation++)
        {
            time = Insert(operation, time);
            if (Operations[operation].IsLast)
            {
                return true;
            }

            time += Operations[operation + 1].MinWait;
        }
    }

    /// <summary>Returns the expected end.</summary>
    private long Insert(int operation, long time)
    {
        ref var item = ref Operations[operation];
        var machine = Rng.Coin() ? Batches[item.Batch].Machine : Sampler.AnyMachine(operation);
        var after = Sampler.TimeIndex.At(machine, time - 1);
        var (batch, looks) = (Batches[after].Next, Sampler.Batches(machine) ? 1 + Rng.Below(Lookahead) : 1);
        for (; looks > 0 && batch >= Solution.Anchors; looks--, batch = Batches[batch].Next)
        {
            ref var node = ref Batches[batch];
            if (batch == item.Batch || (node.Family == item.Family && !node.Pinned && Sampler.Room(batch) >= item.Size))
            {
                if (batch != item.Batch)
                {
                    Solution.Put(operation, batch);
                }

                return Times[batch].Start + Math.Max(node.Duration, item.DurationOn(machine));
            }
        }

        var start = Math.Max(time, after == item.Batch && Batches[after].Count == 1 ? 0 : Times[after].End);
        Solution.Retimed.Edit(Editor.Detach(operation, after)).Start = time;
        return start + item.DurationOn(machine);
    }
}
