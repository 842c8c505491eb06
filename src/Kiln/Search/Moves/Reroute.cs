using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Moves;

/// <summary>
/// Plans a job's route anew, whole or from one step on, from a time near its present one. Each step takes the next place.
/// </summary>
internal sealed class Reroute(MoveContext context, bool whole) : Move(context)
{
    /// <summary>A step looks at up to this many batches for one to join. Waiting for a later one would delay the job too much.</summary>
    private const int Lookahead = 3;

    /// <summary>The new start is within at least this many batch lengths of the old one, enough to pass a neighbour either way.</summary>
    private const int LeastRange = 2;

    public override bool Propose(int operation)
    {
        while (whole && !Operations[operation].IsFirst)
        {
            operation = Operations[operation].PreviousStep;
        }

        ref var present = ref Times[Operations[operation].Batch];
        var range = LeastRange * (present.End - present.Start) * (1 + Rng.Distance());
        var time = Math.Max(Sampler.Ready(operation), Rng.Between(present.Start - range, present.Start + range));
        while (true)
        {
            time = Insert(operation, time);
            if (Operations[operation].IsLast)
            {
                return true;
            }

            operation = Operations[operation].NextStep;
            time += Operations[operation].MinWait;
        }
    }

    /// <summary>Puts an operation into a batch that starts soon after a time, or into a new one. Returns the expected end.</summary>
    private long Insert(int operation, long time)
    {
        ref var operationNode = ref Operations[operation];
        var machine = Rng.Coin() ? Batches[operationNode.Batch].Machine : Sampler.AnyMachine(operation);
        var machineData = Solution.Instance.Machines[machine];
        var after = Sampler.TimeIndex.At(machine, time - 1);
        var batch = Batches[after].Next;
        var looks = Sampler.Batches(machine) ? 1 + Rng.Below(Lookahead) : 1;
        for (; looks > 0 && batch >= Solution.Anchors; looks--, batch = Batches[batch].Next)
        {
            ref var batchNode = ref Batches[batch];
            if (batch == operationNode.Batch
                || (batchNode.Family == operationNode.Family && !batchNode.Pinned && Sampler.Room(batch) >= operationNode.Size))
            {
                if (batch != operationNode.Batch)
                {
                    Solution.Put(operation, batch);
                }

                return Calendar.End(machineData, Times[batch].Start, Math.Max(batchNode.Duration, operationNode.DurationOn(machine)));
            }
        }

        // The batch in front does not hold the operation up if it is the one that the operation leaves empty.
        var emptiesBatchInFront = after == operationNode.Batch && Batches[after].Count == 1;
        var start = Math.Max(time, emptiesBatchInFront ? 0 : Times[after].End);
        var opened = Editor.Detach(operation, after);

        // The job's later steps find their places by time, so the new batch needs a start before it is timed.
        Solution.Retimed.Edit(opened).Start = time;
        return Calendar.End(machineData, start, operationNode.DurationOn(machine));
    }
}
