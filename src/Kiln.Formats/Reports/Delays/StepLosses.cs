using Kiln.Instances;

namespace Kiln.Formats.Reports.Delays;

/// <summary>Divides the time that one step of a plan takes beyond its least wait and its shortest duration among its causes.</summary>
internal sealed class StepLosses
{
    private readonly LoadedProblem loaded;
    private readonly Instance instance;
    private readonly Lane[] lanes;
    private readonly LaneTimes?[] laneTimes;
    private readonly ResourceWaits resources;

    /// <summary>For each operation, where it runs.</summary>
    private readonly (int Lane, int Place)[] places;

    /// <summary>What is the same for all the members of a load.</summary>
    private readonly Dictionary<(int Lane, int Place), Load> loads = [];

    public StepLosses(LoadedProblem loaded, CheckReport report, LaneBuilder chart)
    {
        this.loaded = loaded;
        instance = loaded.Problem.Instance;
        lanes = chart.Lanes;
        laneTimes = new LaneTimes?[lanes.Length];
        resources = new ResourceWaits(instance, report, chart.Strips);
        places = new (int, int)[instance.Operations.Length];
        foreach (var (machine, lane) in lanes.Index())
        {
            foreach (var (place, batch) in lane.Batches.Index())
            {
                Array.ForEach(batch.Members, member => places[OperationOf(member)] = (machine, place));
            }
        }
    }

    public Lane LaneOf(int operation) => lanes[places[operation].Lane];

    /// <summary>A replan keeps work out of the past by raising its release or its least wait, neither of which the user wrote.</summary>
    public bool IsHeldByReplan(int operation) => loaded is { Replan: not null, Past: { } past } && Arrival(operation) == past.Opens;

    /// <summary>Follows the wait through what must happen in turn: links, queue, setup, calendar, load and resources.</summary>
    public List<Loss> Of(int operation)
    {
        var load = LoadOf(operation);
        var batch = load.Batch;
        List<Loss> losses = [];
        var ready = Ready(operation);
        if (ready > Arrival(operation))
        {
            losses.Add(LinkLoss(operation, ready));
        }

        var setUp = WaitForMachine(operation, ready, losses);
        var open = Opening(load, setUp);
        var filled = Filled(load, open);
        var complete = Math.Max(open, load.Gathered);
        var possible = Opening(load, complete);
        losses.Add(new(Cause.ClosedHours, open - setUp + possible - complete));
        losses.Add(new(Cause.MinLoad, filled - open));
        losses.Add(new(Cause.BatchMates, complete - filled));
        losses.AddRange(load.Idling ??= Idling(load, possible));

        var data = instance.Operations[operation];
        losses.Add(new(Cause.Replan, IsHeldByReplan(operation) ? instance.ToTime(data.MinWait) : 0));
        var own = instance.ToTime(data.DurationOn(load.Machine));
        var otherPieces = instance.ToTime(load.Summary.PieceTime - data.PieceTimeOn(load.Machine));
        losses.Add(new(Cause.LongerMate, batch.Work - otherPieces - own));
        losses.Add(new(Cause.SlowerMachine, own - instance.ToTime(data.Shortest)));
        losses.Add(new(Cause.OtherPieces, otherPieces));
        losses.Add(new(Cause.Pause, batch.Paused));
        losses.Add(new(Cause.Hold, batch.End - (batch.WorkEnd ?? batch.End)));
        return losses;
    }

    private Loss LinkLoss(int operation, decimal ready)
    {
        var last = instance.Operations[instance.Precedences.Into(operation).ToArray().MaxBy(AllowedBy).From];
        var time = ready - Arrival(operation);
        return last.Job == instance.Operations[operation].Job
            ? new(Cause.LinkedStep, time, $"{last.Step + 1}")
            : new(Cause.LinkedJob, time, loaded.LotOf(loaded.Problem.Jobs[last.Job].Id).Order);
    }

    /// <summary>Adds the wait for the loads before it and for its own setup, and returns when that ends.</summary>
    private decimal WaitForMachine(int operation, decimal ready, List<Loss> losses)
    {
        var (machine, place) = places[operation];
        var lane = lanes[machine];
        var batch = lane.Batches[place];
        var times = laneTimes[machine] ??= new LaneTimes(lane);
        var previous = place == 0 ? 0 : lane.Batches[place - 1].End;
        var free = Math.Max(ready, previous);
        Loss[] inQueue =
        [
            new(Cause.Setup, times.Setups.Within(ready, free)),
            new(Cause.Heating, times.Heating.Within(ready, free)),
            new(Cause.Cooling, times.Cooling.Within(ready, free)),
            new(Cause.ClosedHours, times.Shut(ready, free)),
        ];
        losses.Add(new(Cause.Machine, free - ready - inQueue.Sum(loss => loss.Time)));
        losses.AddRange(inQueue);

        var setupEnd = Calendar.AfterSetup(instance.Machines[machine], Ticks(previous), Ticks(batch.Setup));
        var setUp = Math.Max(free, instance.ToTime(Math.Min(setupEnd, Ticks(batch.Start))));
        var paused = lane.PausesIn(free, setUp).Sum(pause => pause.To - pause.From);
        var cause = batch.Ramp switch
        {
            RampKind.Heating => Cause.Heating,
            RampKind.Cooling => Cause.Cooling,
            _ => Cause.Setup,
        };
        losses.Add(new(cause, setUp - free - paused));
        losses.Add(new(Cause.ClosedHours, paused));
        return setUp;
    }

    /// <summary>When, from a time on, the members that are there first make a minimum load; when the last comes if they never do.</summary>
    private decimal Filled(Load load, decimal from)
    {
        if (!instance.Has(Rules.MinLoads))
        {
            return from;
        }

        var time = from;
        foreach (var (present, member) in load.Members.Index())
        {
            if (Ready(member) > time)
            {
                if (BatchSummary.Underload(instance, load.Machine, load.Members.AsSpan(0, present)) == 0)
                {
                    break;
                }

                time = Ready(member);
            }
        }

        return time;
    }

    /// <summary>Why a load did not start although it was complete and its machine was open and set up.</summary>
    private List<Loss> Idling(Load load, decimal time)
    {
        var batch = load.Batch;
        List<Loss> losses = [];
        var claims = time < batch.Start && !batch.Pinned ? resources.ClaimsOf(load.Machine, batch) : [];
        while (time < batch.Start && resources.Obstacle(load.Machine, claims, time) is var (resource, until) && until > time)
        {
            var free = Math.Min(until, batch.Start);
            var open = Opening(load, free);
            losses.Add(new(Cause.Resource, free - time, resource));
            losses.Add(new(Cause.ClosedHours, open - free));
            time = open;
        }

        var cause = batch.Pinned ? Cause.Pin : IsCheaperThanAt(load, time) ? Cause.CheaperPower : Cause.HeldBack;
        losses.Add(new(cause, batch.Start - time));
        return losses;
    }

    /// <summary>Whether the goal counts the cost of power, and the load would have cost more had it started at this time.</summary>
    private bool IsCheaperThanAt(Load load, decimal time)
    {
        var machine = instance.Machines[load.Machine];
        Int128 PriceFrom(decimal start) => instance.Tariff.OfWork(machine, Ticks(start), Ticks(load.Batch.Work));

        return instance.Has(Rules.Tariff) && machine.Power > 0 && PriceFrom(load.Batch.Start) < PriceFrom(time);
    }

    /// <summary>The first start from a time on that the machine's hours allow this load.</summary>
    private decimal Opening(Load load, decimal from)
    {
        var batch = load.Batch;
        var first = Calendar.EarliestTimes(
            instance.Machines[load.Machine], Ticks(from), Ticks(batch.Setup), Ticks(batch.Work), leastEnd: 0, load.Summary.MaxDuration);
        return Math.Max(from, instance.ToTime(Math.Min(first.From, Ticks(batch.Start))));
    }

    private Load LoadOf(int operation)
    {
        var (machine, place) = places[operation];
        if (!loads.TryGetValue((machine, place), out var load))
        {
            var batch = lanes[machine].Batches[place];
            int[] members = [.. batch.Members.Select(OperationOf).OrderBy(Ready)];
            var summary = BatchSummary.Empty;
            foreach (var member in members)
            {
                summary.Add(new Demand(instance.Operations[member]), machine);
            }

            load = new Load(machine, batch, members, Ready(members[^1]), summary);
            loads[(machine, place)] = load;
        }

        return load;
    }

    private long Ticks(decimal time) => (long)(time / instance.Tick);

    private int OperationOf(Member member) => instance.Jobs[member.Job].First + member.Step - 1;

    private decimal EndOf(int operation) => LaneOf(operation).Batches[places[operation].Place].End;

    private decimal AllowedBy(Arc arc) => EndOf(arc.From) + instance.ToTime(arc.MinWait);

    /// <summary>When its release or its previous step lets an operation start.</summary>
    private decimal Arrival(int operation)
    {
        var data = instance.Operations[operation];
        return data.IsFirst ? instance.ToTime(instance.Jobs[data.Job].Release) : EndOf(data.Previous) + instance.ToTime(data.MinWait);
    }

    /// <summary>When its links let it start, too.</summary>
    private decimal Ready(int operation)
    {
        var ready = Arrival(operation);
        foreach (var arc in instance.Precedences.Into(operation))
        {
            ready = Math.Max(ready, AllowedBy(arc));
        }

        return ready;
    }

    /// <summary>A batch with its operations in the order in which they are ready, and the time when the last is.</summary>
    private sealed record Load(int Machine, ReportBatch Batch, int[] Members, decimal Gathered, BatchSummary Summary)
    {
        public List<Loss>? Idling { get; set; }
    }
}
