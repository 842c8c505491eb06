using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.State;

namespace Kiln.Search.Moves;

/// <summary>Draws promising targets for moves. It changes nothing.</summary>
internal sealed class CandidateSampler
{
    /// <summary>The search for a partner passes at most this many batches, so that a draw is as cheap in a large plan.</summary>
    private const int LongestWalk = 24;

    /// <summary>A like operation is sought within 2, 4, and so on up to 128 ranks, so that near ones are the likeliest.</summary>
    private const int LikenessScales = 7;

    /// <summary>The capacity of a machine that does not batch. It leaves no room even for an operation of size 0.</summary>
    private const long NoRoom = -1;

    private readonly Solution solution;
    private readonly Rng rng;
    private readonly OperationNode[] operations;
    private readonly BatchNode[] batches;
    private readonly Times[] times;
    private readonly int[][] machinesOf;
    private readonly long[] capacities;
    private readonly int[] byLikeness;
    private readonly int[] likenessRank;

    /// <summary>Whether an operation must stay between its job's other steps, because the move leaves those where they are.</summary>
    private bool staysInWindow;

    public CandidateSampler(Solution solution, Rng rng)
    {
        this.solution = solution;
        this.rng = rng;
        operations = solution.Operations;
        batches = solution.Batches;
        times = solution.Times;
        var instance = solution.Instance;
        TimeIndex = new TimeIndex(solution);
        staysInWindow = instance.Has(Rules.Routes);
        machinesOf = Array.ConvertAll(instance.Operations, operation => operation.Machines);
        capacities = Array.ConvertAll(instance.Machines, machine => machine.Batches ? machine.Capacity[0] : NoRoom);

        // Operations that would make a good batch together end up near each other in this order.
        var keys = Array.ConvertAll(instance.Operations, operation =>
            (operation.Family, operation.Shortest, instance.Jobs[operation.Job].Release, operation.Job));
        byLikeness = [.. Enumerable.Range(0, operations.Length)];
        Array.Sort(keys, byLikeness);
        likenessRank = new int[operations.Length];
        for (var rank = 0; rank < operations.Length; rank++)
        {
            likenessRank[byLikeness[rank]] = rank;
        }
    }

    public TimeIndex TimeIndex { get; }

    /// <summary>A sampler for moves that take a job's other steps along, and so need not stay between them.</summary>
    public CandidateSampler Unbound()
    {
        var copy = (CandidateSampler)MemberwiseClone();
        copy.staysInWindow = false;
        return copy;
    }

    /// <summary>How much more a batch can take in the first dimension; negative if it is overfull, or its machine does not batch.</summary>
    public long Room(int batch) => unchecked(capacities[batches[batch].Machine] - batches[batch].Summary.Size);

    public bool Batches(int machine) => capacities[machine] != NoRoom;

    public int AnyMachine(int operation) => rng.Pick(machinesOf[operation]);

    public int AnyMember(int batch)
    {
        var member = batches[batch].First;
        for (var skip = rng.Below(batches[batch].Count); skip > 0; skip--)
        {
            member = operations[member].Next;
        }

        return member;
    }

    /// <summary>When the operation's job is released or has finished its previous step.</summary>
    public long Ready(int operation)
    {
        ref var operationNode = ref operations[operation];
        return operationNode.IsFirst
            ? operationNode.NotBefore
            : times[operations[operationNode.PreviousStep].Batch].End + operationNode.MinWait;
    }

    public InsertionWindow WindowOf(int operation) => staysInWindow ? InsertionWindow.Of(solution, operation) : InsertionWindow.Any;

    public InsertionWindow WindowOfBatch(int batch)
    {
        var window = InsertionWindow.Any;
        if (staysInWindow)
        {
            for (var member = batches[batch].First; member != Solution.None; member = operations[member].Next)
            {
                window = window.And(InsertionWindow.Of(solution, member));
            }
        }

        return window;
    }

    /// <summary>Whether the operation could join the batch if there were room.</summary>
    public bool Suits(int operation, int batch)
    {
        ref var operationNode = ref operations[operation];
        ref var batchNode = ref batches[batch];
        if (!batchNode.Summary.IsCompatibleWith(operationNode.Demand, batchNode.Machine)
            || batch == operationNode.Batch || batchNode.Pinned)
        {
            return false;
        }

        return !staysInWindow || InsertionWindow.Of(solution, operation).Admits(times[batch]);
    }

    /// <summary>Another batch that <see cref="Suits"/> the operation and has at least this much room, or none.</summary>
    public int Partner(int operation, Reach reach, long needed = 0)
    {
        if (reach == Reach.Alike)
        {
            var other = BatchOfLikeOperation(operation);
            return other != Solution.None && Suits(operation, other) && Room(other) >= needed ? other : Solution.None;
        }

        var machine = AnyMachine(operation);
        if (!Batches(machine))
        {
            return Solution.None;
        }

        var batch = Around(operation, machine, reach);
        var forward = rng.Coin();

        // The nearest batch that suits is the likeliest choice, but not the only one.
        var skip = rng.Geometric();
        var window = WindowOf(operation);
        if (forward)
        {
            batch = batches[batch].Next;
        }

        for (var walked = 0; batch >= solution.Anchors && walked < LongestWalk; walked++)
        {
            var hasLeftWindow = forward ? times[batch].Start >= window.Before : times[batch].End <= window.After;
            if (hasLeftWindow)
            {
                break;
            }

            if (Suits(operation, batch) && Room(batch) >= needed && skip-- == 0)
            {
                return batch;
            }

            batch = forward ? batches[batch].Next : batches[batch].Previous;
        }

        return Solution.None;
    }

    /// <summary>A batch or an anchor behind which work like this operation could go, or none.</summary>
    public int Slot(int operation, InsertionWindow window, Reach reach)
    {
        var after = reach == Reach.Alike ? BatchOfLikeOperation(operation) : Around(operation, AnyMachine(operation), reach);
        if (after == Solution.None || operations[operation].DurationOn(batches[after].Machine) == 0)
        {
            return Solution.None;
        }

        var distance = reach == Reach.Near ? rng.Distance() : 0;
        if (rng.Coin())
        {
            for (; distance > 0; distance--)
            {
                var next = batches[after].Next;
                if (next < solution.Anchors || !window.MayFollow(times[next]))
                {
                    break;
                }

                after = next;
            }
        }
        else
        {
            // Going back takes one step more, since the place just before a batch is the one behind its predecessor.
            for (; distance >= 0 && after >= solution.Anchors && window.MayPrecede(times[after]); distance--)
            {
                after = batches[after].Previous;
            }
        }

        var before = batches[after].Next;
        var isInWindow = (after < solution.Anchors || window.MayFollow(times[after]))
            && (before < solution.Anchors || window.MayPrecede(times[before]));
        return isInWindow ? after : Solution.None;
    }

    private int BatchOfLikeOperation(int operation)
    {
        var distance = 1 + rng.Below(2 << rng.Below(LikenessScales));
        var rank = likenessRank[operation] + (rng.Coin() ? distance : -distance);
        return rank >= 0 && rank < operations.Length ? operations[byLikeness[rank]].Batch : Solution.None;
    }

    /// <summary>The batch or anchor on a machine from which to look for a partner or a place.</summary>
    private int Around(int operation, int machine, Reach reach)
    {
        ref var operationNode = ref operations[operation];
        if (reach == Reach.Near)
        {
            var present = operationNode.Batch;
            return batches[present].Machine == machine ? present : TimeIndex.At(machine, times[present].Start);
        }

        // Where the whole route moves, its two ends limit how far.
        var first = operation;
        var last = operation;
        if (!staysInWindow && !(operationNode.IsFirst && operationNode.IsLast))
        {
            var job = solution.JobOf(operation);
            first = job.First;
            last = job.Last;
        }

        ref var own = ref times[operationNode.Batch];
        ref var lastStep = ref operations[last];
        var earliest = Ready(first) + own.Start - times[operations[first].Batch].Start;
        var limit = lastStep.IsLast ? Math.Min(lastStep.Due, lastStep.Deadline) : times[operations[lastStep.NextStep].Batch].Start;
        var latestEnd = limit - (times[lastStep.Batch].End - own.End);
        var latest = Calendar.StartToEndAt(solution.Instance.Machines[machine], latestEnd, operationNode.DurationOn(machine));
        latest = Math.Min(latest, TimeIndex.End);

        // Four aims are equally likely: as early as can be, just in time, between the two, and any time even if the job is then late.
        var time = rng.Below(4) switch
        {
            0 => earliest,
            1 => Math.Max(earliest, latest),
            2 => rng.Between(earliest, latest),
            _ => rng.Between(earliest, lastStep.IsLast ? TimeIndex.End : latest),
        };
        return TimeIndex.At(machine, time);
    }
}
