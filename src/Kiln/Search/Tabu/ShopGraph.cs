using Kiln.Instances;

namespace Kiln.Search.Tabu;

/// <summary>
/// A plan without batches as a graph: each operation follows one in its job and one on its machine. It keeps a topological order, so
/// that after a move only the heads behind it and the tails before it are worked out again.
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
        (order, moved, marked) = (new int[None], new int[None], new bool[None + 1]);
        Firsts = new int[instance.Machines.Length];
        foreach (var (index, operation) in instance.Operations.Index())
        {
            ref var step = ref Steps[index];
            (step.JobBefore, step.JobAfter) = (operation.IsFirst ? None : index - 1, operation.IsLast ? None : index + 1);
            step.WaitBefore = operation.IsFirst ? instance.Jobs[operation.Job].Release : operation.MinWait;
            step.WaitAfter = operation.IsLast ? 0 : instance.Operations[index + 1].MinWait;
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
        var (left, right) = (step.Before, step.After);
        (left == None ? ref Firsts[step.Machine] : ref Steps[left].After) = right;
        Steps[right].Before = left;
        Link(operation, machine, after);
        var (low, high) = (step.Position, step.Position);
        if (after != None && Steps[after].Position > low)
        {
            Resort(low, high = Steps[after].Position, 1);
        }
        else if (step.After != None && Steps[step.After].Position < low)
        {
            Resort(high, low = Steps[step.After].Position, -1);
        }

        Retime(low, high);
    }

    private void Link(int operation, int machine, int after)
    {
        ref var next = ref after == None ? ref Firsts[machine] : ref Steps[after].After;
        ref var step = ref Steps[operation];
        (step.Machine, step.Duration, step.Before, step.After) = (machine, instance.Operations[operation].DurationOn(machine), after, next);
        Steps[next].Before = operation;
        next = operation;
    }

    private void Place(int operation, int position) => (order[position], Steps[operation].Position) = (operation, position);

    /// <summary>Carries the operation at one position past another, with all between that depend on it in that direction.</summary>
    private void Resort(int from, int to, int direction)
    {
        var (count, write) = (0, from);
        for (var read = from; read != to + direction; read += direction)
        {
            var operation = order[read];
            ref var step = ref Steps[operation];
            if (read == from
                || (direction > 0 ? marked[step.Before] || marked[step.JobBefore] : marked[step.After] || marked[step.JobAfter]))
            {
                (marked[operation], moved[count++]) = (true, operation);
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
        public int JobBefore, JobAfter, Before, After, Machine, Position;
        public long Duration, WaitBefore, WaitAfter, End;

        /// <summary>The longest path from its start to the end of the plan.</summary>
        public long Tail;

        public readonly long Start => unchecked(End - Duration);
    }
}
