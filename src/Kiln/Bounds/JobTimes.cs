using Kiln.Instances;

namespace Kiln.Bounds;

/// <summary>
/// Heads and tails: what releases, precedences, calendars and pins say about each operation's times, as if no other work competed for
/// its machines. They hold for every valid plan. Beyond its <see cref="Validity"/> all the times are 0, which claims nothing.
/// </summary>
internal sealed class JobTimes
{
    private readonly Instance instance;
    private readonly SplitCalendar?[] splitCalendars;

    public JobTimes(Instance instance)
    {
        this.instance = instance;
        splitCalendars = Array.ConvertAll(instance.Machines, SplitCalendar.Of);
        var count = instance.Operations.Length;
        Ready = new long[count];
        Head = new long[count];
        End = new long[count];
        Tail = new long[count];
        TailOfPlan = instance.Has(Rules.Links) ? new long[count] : Tail;
        Pins = new PlannedBatch?[count];
        foreach (var pin in instance.Pins)
        {
            Array.ForEach(pin.Operations, member => Pins[member] = pin);
        }

        if (Validity.HoldsFor(instance))
        {
            FindHeads();
            FindTails();
        }
    }

    public static Validity Validity { get; } = Validity.Version2;

    /// <summary>For each operation, the earliest that its job can be there for it.</summary>
    public long[] Ready { get; }

    /// <summary>For each operation, its earliest start; <see cref="Instance.Never"/> if no machine has a time for it.</summary>
    public long[] Head { get; }

    /// <summary>For each operation, its earliest end; <see cref="Instance.Never"/> if no machine has a time for it.</summary>
    public long[] End { get; }

    /// <summary>For each operation, the least time from its end to its job's completion.</summary>
    public long[] Tail { get; }

    /// <summary>For each operation, the least time from its end to the end of the plan. It follows links into other jobs too.</summary>
    public long[] TailOfPlan { get; }

    /// <summary>For each operation, the pinned batch that holds it. On a machine that holds, that may end later than it says.</summary>
    public PlannedBatch?[] Pins { get; }

    private static long EarliestStart(MachineData machine, long ready, long duration) =>
        ready >= Instance.Never ? Instance.Never : Math.Min(Instance.Never, Calendar.EarliestStart(machine, ready, 0, duration));

    private void FindHeads()
    {
        foreach (var index in instance.Precedences.TopologicalOrder)
        {
            var operation = instance.Operations[index];
            var ready = operation.IsFirst ? instance.Jobs[operation.Job].Release : 0;
            foreach (var arc in instance.Precedences.Into(index))
            {
                ready = Math.Max(ready, End[arc.From] + arc.MinWait);
            }

            Ready[index] = Math.Min(Instance.Never, ready);
            (Head[index], End[index]) = Pins[index] is { } pin ? (pin.Start, pin.End) : Earliest(operation, Ready[index]);
        }
    }

    private void FindTails()
    {
        var order = instance.Precedences.TopologicalOrder;
        for (var position = order.Length - 1; position >= 0; position--)
        {
            foreach (var arc in instance.Precedences.OutOf(order[position]))
            {
                var successor = instance.Operations[arc.To];
                TailOfPlan[arc.From] = Math.Max(TailOfPlan[arc.From], arc.MinWait + successor.Shortest + TailOfPlan[arc.To]);

                // What waits in another job does not delay the completion of this one.
                if (successor.Job == instance.Operations[arc.From].Job)
                {
                    Tail[arc.From] = Math.Max(Tail[arc.From], arc.MinWait + successor.Shortest + Tail[arc.To]);
                }
            }
        }
    }

    /// <summary>The earliest start and the earliest end, which may be on different machines.</summary>
    private (long Start, long End) Earliest(OperationData operation, long ready)
    {
        var endWithoutCalendars = Math.Min(Instance.Never, ready + operation.Shortest);
        if (!instance.Has(Rules.Available | Rules.Staffed))
        {
            return (ready, endWithoutCalendars);
        }

        var head = Instance.Never;
        var end = Instance.Never;
        foreach (var machine in operation.Machines)
        {
            var duration = operation.DurationOn(machine);
            var couldImprove = head > ready || end > ready + duration;
            if (couldImprove && EarliestOn(machine, ready, duration) is { End: < Instance.Never } there)
            {
                head = Math.Min(head, there.Start);
                end = Math.Min(end, there.End);
            }

            if (end == endWithoutCalendars)
            {
                break;
            }
        }

        return (head, end);
    }

    private (long Start, long End) EarliestOn(int index, long ready, long duration)
    {
        var machine = instance.Machines[index];
        if (splitCalendars[index] is var (windows, staff))
        {
            var loaded = EarliestStart(windows, EarliestStart(staff, ready, 0), duration);
            return (loaded, EarliestStart(staff, Calendar.End(machine, loaded, duration), 0));
        }

        var start = EarliestStart(machine, ready, duration);
        return (start, Calendar.End(machine, start, duration));
    }

    /// <summary>
    /// A longer member or a hold can carry an operation to a staffed end that it would miss alone, so on a batch machine the
    /// staffed hours are applied to the start and to the end separately.
    /// </summary>
    private sealed record SplitCalendar(MachineData WindowsOnly, MachineData StaffOnly)
    {
        public static SplitCalendar? Of(MachineData machine) => machine is { Batches: true, Staffed: not null }
            ? new(machine with { Staffed = null }, machine with { Available = null })
            : null;
    }
}
