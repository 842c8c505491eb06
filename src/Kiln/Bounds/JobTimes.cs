using Kiln.Instances;

namespace Kiln.Bounds;

/// <summary>What each job's own route says about its times, as if it had the shop to itself. Holds for every valid plan.</summary>
internal sealed class JobTimes
{
    private readonly Instance instance;
    private readonly (MachineData Windows, MachineData Staff)?[] apart;

    public JobTimes(Instance instance)
    {
        this.instance = instance;
        apart = Array.ConvertAll(instance.Machines, SplitCalendar);
        var count = instance.Operations.Length;
        (Ready, Head, End, Tail, Pins) = (new long[count], new long[count], new long[count], new long[count], new PlannedBatch?[count]);
        foreach (var pin in instance.Pins)
        {
            Array.ForEach(pin.Operations, member => Pins[member] = pin);
        }

        foreach (var job in instance.Jobs)
        {
            for (var o = job.First; o <= job.Last; o++)
            {
                Ready[o] = o == job.First ? job.Release : Math.Min(Instance.Never, End[o - 1] + instance.Operations[o].MinWait);
                (Head[o], End[o]) = Pins[o] is { } pin ? (pin.Start, pin.End) : Earliest(instance.Operations[o], Ready[o]);
            }

            for (var o = job.Last; o > job.First; o--)
            {
                Tail[o - 1] = Tail[o] + instance.Operations[o].Shortest + instance.Operations[o].MinWait;
            }
        }
    }

    /// <summary>For each operation, the earliest that its job can be there for it.</summary>
    public long[] Ready { get; }

    /// <summary>For each operation, its earliest start; <see cref="Instance.Never"/> if no machine has a time for it.</summary>
    public long[] Head { get; }

    /// <summary>For each operation, its earliest end; <see cref="Instance.Never"/> if no machine has a time for it.</summary>
    public long[] End { get; }

    /// <summary>For each operation, the least time from its end to its job's completion.</summary>
    public long[] Tail { get; }

    /// <summary>For each operation, the pinned batch that holds it.</summary>
    public PlannedBatch?[] Pins { get; }

    /// <summary>
    /// A longer member can carry an operation to a staffed end that it would miss alone, so on a batch machine the staffed hours
    /// are applied to the start and to the end separately.
    /// </summary>
    private static (MachineData, MachineData)? SplitCalendar(MachineData machine)
    {
        MachineData With(Interval[]? available, Interval[]? staffed) => new()
        {
            Batches = true,
            Capacity = machine.Capacity,
            Available = available,
            Staffed = staffed,
            InitialFamily = machine.InitialFamily,
            Setups = machine.Setups,
        };

        return machine is { Batches: true, Staffed: not null } ? (With(machine.Available, null), With(null, machine.Staffed)) : null;
    }

    private static long Start(MachineData machine, long ready, long duration) =>
        ready >= Instance.Never ? Instance.Never : Math.Min(Instance.Never, Calendar.EarliestStart(machine, ready, 0, duration));

    private (long Start, long End) Earliest(OperationData operation, long ready)
    {
        if (!instance.Has(Rules.Available | Rules.Staffed))
        {
            return (ready, Math.Min(Instance.Never, ready + operation.Shortest));
        }

        var (head, end) = (Instance.Never, Instance.Never);
        foreach (var machine in operation.Machines)
        {
            var duration = operation.DurationOn(machine);
            if (head > ready || end > ready + duration)
            {
                var there = EarliestOn(machine, ready, duration);
                (head, end) = there.End < Instance.Never ? (Math.Min(head, there.Start), Math.Min(end, there.End)) : (head, end);
            }

            if (end == ready + operation.Shortest)
            {
                break;
            }
        }

        return (head, end);
    }

    private (long Start, long End) EarliestOn(int machine, long ready, long duration)
    {
        if (apart[machine] is var (windows, staff))
        {
            var loaded = Start(windows, Start(staff, ready, 0), duration);
            return (loaded, Start(staff, loaded + duration, 0));
        }

        var start = Start(instance.Machines[machine], ready, duration);
        return (start, start + duration);
    }
}
