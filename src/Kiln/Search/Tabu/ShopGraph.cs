using Kiln.Instances;

namespace Kiln.Search.Tabu;

/// <summary>
/// A plan without batches as a graph: each operation follows one in its job and one on its machine. It keeps a topological order, so
/// that after a move only the heads behind it and the tails before it are worked out again. Its machines have no calendars, so a
/// duration is simply the length of an arc.
/// </summary>
internal sealed class ShopGraph
{
    private readonly Instance instance;
    private readonly int[] order;
    private readonly int[] moved;
    private readonly bool[] marked;

    public ShopGraph(Instance instance)
    {
        this.instance = instance;
        None = instance.Operations.Length;
        Steps = new Step[None + 1];
        order = new int[None];
        moved = new int[None];
        marked = new bool[None + 1];
        Firsts = new int[instance.Machines.Length];
        foreach (var (index, operation) in instance.Operations.Index())
        {
            ref var step = ref Steps[index];
            step.JobBefore = operation.IsFirst ? None : operation.Previous;
            step.JobAfter = operation.IsLast ? None : operation.Next;
            step.WaitBefore = operation.IsFirst ? instance.Jobs[operation.Job].Release : operation.MinWait;
            step.WaitAfter = operation.IsLast ? 0 : instance.Operations[operation.Next].MinWait;
        }
    }

    /// <summary>The index of a dummy step that ends at 0 and has no tail.</summary>
    public int None { get; }

    public Step[] Steps { get; }

    /// <summary>Each machine's first operation.</summary>
    public int[] Firsts { get; }

    public long Makespan { get; private set; }

    /// <summary>When the operation's job lets it start.</summary>
    public long JobHead(in Step step) => unchecked(Steps[step.JobBefore].End + step.WaitBefore);

    /// <summary>The longest path from the operation's end through its job.</summary>
    public long JobTail(in Step step) => unchecked(Steps[step.JobAfter].Tail + step.WaitAfter);

    public void Load(Plan plan)
    {
        Array.Fill(Firsts, None);
        foreach (var batch in Enumerable.Reverse(plan.Batches))
        {
            Link(batch.Operations[0], batch.Machine, None);
        }

        foreach (var (position, batch) in plan.Batches.OrderBy(batch => batch.Start).Index())
        {
            Place(batch.Operations[0], position);
        }

        Retime(0, None - 1);
    }

    public Plan ToPlan() =>
        new(instance, Steps[..None].Select((step, index) => new PlannedBatch(step.Machine, step.Start, step.End, [index])));

    /// <summary>Puts an operation on a machine behind another, or first. The caller makes sure that this closes no cycle.</summary>
    public void Move(int operation, int machine, int after)
    {
        ref var step = ref Steps[operation];
        var left = step.Before;
        var right = step.After;
        if (left == None)
        {
            Firsts[step.Machine] = right;
        }
        else
        {
            Steps[left].After = right;
        }

        Steps[right].Before = left;
        Link(operation, machine, after);

        // The topological order needs mending only if one of the two new arcs points backwards in it.
        var low = step.Position;
        var high = step.Position;
        if (after != None && Steps[after].Position > low)
        {
            high = Steps[after].Position;
            Resort(low, high, direction: 1);
        }
        else if (step.After != None && Steps[step.After].Position < low)
        {
            low = Steps[step.After].Position;
            Resort(high, low, direction: -1);
        }

        Retime(low, high);
    }

    private void Link(int operation, int machine, int after)
    {
        ref var next = ref after == None ? ref Firsts[machine] : ref Steps[after].After;
        ref var step = ref Steps[operation];
        step.Machine = machine;
        step.Duration = instance.Operations[operation].DurationOn(machine);
        step.Before = after;
        step.After = next;
        Steps[next].Before = operation;
        next = operation;
    }

    private void Place(int operation, int position)
    {
        order[position] = operation;
        Steps[operation].Position = position;
    }

    /// <summary>Carries the operation at one position past another, with all between that depend on it in that direction.</summary>
    private void Resort(int from, int to, int direction)
    {
        var count = 0;
        var write = from;
        for (var read = from; read != to + direction; read += direction)
        {
            var operation = order[read];
            ref var step = ref Steps[operation];
            var isCarried = read == from
                || (direction > 0 ? marked[step.Before] || marked[step.JobBefore] : marked[step.After] || marked[step.JobAfter]);
            if (isCarried)
            {
                marked[operation] = true;
                moved[count++] = operation;
            }
            else
            {
                Place(operation, write);
                write += direction;
            }
        }

        foreach (var operation in moved.AsSpan(0, count))
        {
            marked[operation] = false;
            Place(operation, write);
            write += direction;
        }
    }

    /// <summary>Works out the ends from one position of the order onwards, and the tails from another backwards.</summary>
    private void Retime(int low, int high)
    {
        unchecked
        {
            var steps = Steps;
            foreach (var operation in order.AsSpan(low))
            {
                ref var step = ref steps[operation];
                step.End = Later(steps[step.JobBefore].End + step.WaitBefore, steps[step.Before].End) + step.Duration;
            }

            for (var position = high; position >= 0; position--)
            {
                ref var step = ref steps[order[position]];
                step.Tail = Later(steps[step.JobAfter].Tail + step.WaitAfter, steps[step.After].Tail) + step.Duration;
            }

            Makespan = 0;
            foreach (var job in instance.Jobs)
            {
                Makespan = Later(Makespan, steps[job.Last].End);
            }
        }
    }

    /// <summary>The larger of two times without a branch, which the processor could not predict here.</summary>
    private static long Later(long a, long b) => unchecked(a - ((a - b) & ((a - b) >> 63)));

    internal struct Step
    {
        /// <summary>Its neighbours in its job's route.</summary>
        public int JobBefore, JobAfter;

        /// <summary>Its neighbours on its machine.</summary>
        public int Before, After;

        public int Machine;

        /// <summary>Its place in the topological order.</summary>
        public int Position;

        public long Duration;

        /// <summary>The least wait since the previous step, or the job's release at a first step.</summary>
        public long WaitBefore;

        /// <summary>The least wait before the next step.</summary>
        public long WaitAfter;

        public long End;

        /// <summary>The longest path from its start to the end of the plan.</summary>
        public long Tail;

        public readonly long Start => unchecked(End - Duration);
    }
}
