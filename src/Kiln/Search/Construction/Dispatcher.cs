using Kiln.Instances;

namespace Kiln.Search.Construction;

/// <summary>How a dispatcher chooses.</summary>
/// <param name="Order">All operations, the most pressing first.</param>
/// <param name="Foresight">How long before its arrival an operation is seen, and so how long a batch may wait for it.</param>
/// <param name="StaysInFamily">Whether a machine runs all that waits of its present family before it changes over.</param>
internal sealed record DispatchRule(int[] Order, long Foresight, bool StaysInFamily);

/// <summary>
/// Builds a plan by following the clock: a machine that falls free starts the most pressing operation that waits for it, and fills
/// the batch first fit. It takes the rules that the annealer takes, and may violate deadlines, pins and last windows.
/// </summary>
internal sealed class Dispatcher
{
    /// <summary>Filling a batch stops after so many operations did not fit, so that it never scans a whole long queue.</summary>
    private const int MostMisfits = 16;

    /// <summary>A machine tries so many operations to open a batch with before it waits, for the same reason.</summary>
    private const int MostLeaders = 4;

    private readonly Instance instance;
    private readonly WorkCentres centres;
    private readonly DispatchRule rule;
    private readonly ReadyQueues waiting;
    private readonly PriorityQueue<int, (long Time, int Operation)> arrivals = new();
    private readonly PriorityQueue<int, (long Time, int Machine)> decisions = new();
    private readonly Queue<int>[] idle;
    private readonly Queue<OpenBatch>[] pins;
    private readonly (long Free, int Family)[] states;
    private readonly long[] ready;
    private readonly bool[] placed;
    private readonly List<PlannedBatch> batches = [];
    private readonly List<int> passedOver = [];

    private Dispatcher(Instance instance, WorkCentres centres, DispatchRule rule)
    {
        this.instance = instance;
        this.centres = centres;
        this.rule = rule;
        waiting = new ReadyQueues(instance, centres, rule.Order);
        idle = [.. Enumerable.Range(0, centres.Count).Select(_ => new Queue<int>())];
        pins = Array.ConvertAll(instance.Machines, _ => new Queue<OpenBatch>());
        states = Array.ConvertAll(instance.Machines, machine => (0L, machine.InitialFamily));
        ready = new long[instance.Operations.Length];
        placed = new bool[instance.Operations.Length];
    }

    public static PlannedBatch[] Build(Instance instance, WorkCentres centres, DispatchRule rule) =>
        new Dispatcher(instance, centres, rule).Build();

    private PlannedBatch[] Build()
    {
        Prepare();
        while (arrivals.Count + decisions.Count > 0)
        {
            var deciding = decisions.TryPeek(out _, out var decision);
            if (arrivals.TryPeek(out _, out var arrival) && (!deciding || arrival.Time <= decision.Time))
            {
                Admit(arrivals.Dequeue(), arrival.Time);
            }
            else
            {
                Decide(decisions.Dequeue(), decision.Time);
            }
        }

        batches.AddRange(pins.SelectMany(queue => queue).Select(pin => pin.ToBatch()));
        PlaceLeftovers();
        return [.. batches];
    }

    /// <summary>Sets the pinned batches aside, announces the operations that wait for nothing else, and makes every machine idle.</summary>
    private void Prepare()
    {
        foreach (var pin in instance.Pins.OrderBy(pin => pin.Start))
        {
            pins[pin.Machine].Enqueue(OpenBatch.Of(instance, pin.Machine, pin.Operations, pin.Start, pinned: true));
            Array.ForEach(pin.Operations, operation => placed[operation] = true);
        }

        foreach (var pin in instance.Pins)
        {
            Array.ForEach(pin.Operations, operation => Finish(operation, pin.End));
        }

        var avoidsEarliness = instance.Levels[0][Term.SquaredEarliness] != 0;
        foreach (var job in instance.Jobs)
        {
            Expect(job.First, Math.Max(job.Release, avoidsEarliness ? job.DesiredStart : 0));
        }

        for (var machine = 0; machine < instance.Machines.Length; machine++)
        {
            idle[centres.CentreOf[machine]].Enqueue(machine);
        }
    }

    private void Expect(int operation, long time)
    {
        if (!placed[operation])
        {
            ready[operation] = time;
            arrivals.Enqueue(operation, (Math.Max(0, time - rule.Foresight), operation));
        }
    }

    private void Finish(int operation, long end)
    {
        var next = instance.Operations[operation].Next;
        if (next != OperationData.None)
        {
            Expect(next, end + instance.Operations[next].MinWait);
        }
    }

    private void Admit(int operation, long now)
    {
        waiting.Enter(operation);
        foreach (var (centre, _) in waiting.EntriesOf(operation))
        {
            Wake(centre, now);
        }
    }

    private void Wake(int centre, long now)
    {
        if (idle[centre].TryDequeue(out var machine))
        {
            decisions.Enqueue(machine, (Math.Max(now, states[machine].Free), machine));
        }
    }

    private void Decide(int machine, long now)
    {
        var centre = centres.CentreOf[machine];
        var (open, retry) = Choose(machine, now);
        passedOver.ForEach(waiting.Enter);
        passedOver.Clear();
        if (open is not null)
        {
            Commit(open);
            decisions.Enqueue(machine, (Math.Max(now, open.End), machine));
        }
        else if (retry == now)
        {
            idle[centre].Enqueue(machine);
        }
        else if (retry != Instance.Never)
        {
            decisions.Enqueue(machine, (retry, machine));
        }

        // This machine cannot help now, but another of its centre might.
        if (open is null && retry != now)
        {
            Wake(centre, now);
        }
    }

    /// <summary>The batch to run next; or else when to look again, which is now if nothing waits.</summary>
    private (OpenBatch? Batch, long Retry) Choose(int machine, long now)
    {
        var data = instance.Machines[machine];
        var centre = centres.CentreOf[machine];
        var retry = Instance.Never;
        for (var tries = 0; tries < MostLeaders; tries++)
        {
            var leader = Leader(centre, states[machine].Family);
            if (leader == ReadyQueue.None)
            {
                break;
            }

            waiting.Leave(leader);
            var open = OpenBatch.Of(instance, machine, [leader]);
            var setup = data.Setups[states[machine].Family, open.Family].Time;
            var earliest = Math.Max(Math.Max(now, ready[leader]), states[machine].Free + setup);
            open.Start = Calendar.EarliestStart(data, earliest, setup, open.Duration);
            if (open.Start <= earliest + setup && ClearsPin(machine, open.Family, open.End))
            {
                Fill(open, centre, setup);
                return (open, now);
            }

            passedOver.Add(leader);
            if (open.Start != Instance.Never && ClearsPin(machine, open.Family, open.End))
            {
                retry = Math.Min(retry, open.Start - setup);
            }
        }

        if (passedOver.Count == 0)
        {
            return (null, now);
        }

        // Nothing fits in before the machine's next pinned batch, so that runs now.
        if (retry == Instance.Never && pins[machine].TryDequeue(out var pin))
        {
            return (pin, now);
        }

        return (null, retry);
    }

    /// <summary>The operation to open a batch with on a machine that is set up for this family, or none.</summary>
    private int Leader(int centre, int family)
    {
        var line = waiting.Lines[centre];
        var place = rule.StaysInFamily ? line.NextFitting(waiting.StartOf(centre, family), Instance.Never) : ReadyQueue.None;
        if (place == ReadyQueue.None || instance.Operations[line.Operations[place]].Family != family)
        {
            place = line.MostPressing();
        }

        return place == ReadyQueue.None ? ReadyQueue.None : line.Operations[place];
    }

    private bool ClearsPin(int machine, int family, long end) =>
        !pins[machine].TryPeek(out var pin) || end + instance.Machines[machine].Setups[family, pin.Family].Time <= pin.Start;

    private void Fill(OpenBatch open, int centre, long setup)
    {
        var line = waiting.Lines[centre];
        var data = instance.Machines[open.Machine];
        var misfits = 0;
        for (var place = waiting.StartOf(centre, open.Family); misfits < MostMisfits; place++)
        {
            place = line.NextFitting(place, open.Room);
            if (place == ReadyQueue.None)
            {
                break;
            }

            var operation = line.Operations[place];
            if (instance.Operations[operation].Family != open.Family)
            {
                break;
            }

            var start = Math.Max(open.Start, ready[operation]);
            var duration = Math.Max(open.Duration, instance.Operations[operation].DurationOn(open.Machine));
            if (open.Takes(operation) && Calendar.EarliestStart(data, start, setup, duration) == start
                && ClearsPin(open.Machine, open.Family, Calendar.End(data, start, duration)))
            {
                waiting.Leave(operation);
                open.Add(operation);
                open.Start = start;
            }
            else
            {
                misfits++;
            }
        }
    }

    private void Commit(OpenBatch open)
    {
        batches.Add(open.ToBatch());
        states[open.Machine] = (Math.Max(states[open.Machine].Free, open.End), open.Family);
        if (open.Pinned)
        {
            // The next steps of its members were announced at the outset.
            return;
        }

        foreach (var operation in open.Members)
        {
            placed[operation] = true;
            Finish(operation, open.End);
        }
    }

    /// <summary>What found no window goes to the end of a machine, in route order, for the search to mend.</summary>
    private void PlaceLeftovers()
    {
        for (var operation = 0; operation < placed.Length; operation++)
        {
            if (!placed[operation])
            {
                var machine = instance.Operations[operation].Machines.MinBy(candidate => states[candidate].Free);
                var open = OpenBatch.Of(instance, machine, [operation]);
                open.Start = Math.Max(states[open.Machine].Free, ready[operation]);
                Commit(open);
            }
        }
    }
}
