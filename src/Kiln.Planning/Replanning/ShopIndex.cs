using Kiln.Instances;

namespace Kiln.Planning.Replanning;

/// <summary>Two steps that a link binds.</summary>
internal sealed record LinkedSteps(Link Link, JobStep From, JobStep To);

/// <summary>Looks up the jobs, machines, setups and pins of the problem that is replanned, by the names that a schedule uses.</summary>
internal sealed class ShopIndex
{
    private readonly Dictionary<string, Job> jobs;
    private readonly Dictionary<string, Machine> machines;
    private readonly Dictionary<(string? On, string From, string To), Setup> setups;
    private readonly Dictionary<string, MachineHours> hours;
    private readonly Dictionary<string, decimal> longestSetups = [];
    private readonly ILookup<string, Job> lots;
    private readonly ILookup<JobStep, LinkedSteps> linksInto;
    private readonly Dictionary<JobStep, Batch> pinOf;

    /// <summary>The orders whose release can show that a load has not run. A release of 0 only means the plan's start.</summary>
    private readonly HashSet<string> releasedOrders;

    /// <param name="loaded">The problem, compiled to match the earlier schedule.</param>
    /// <exception cref="InputException">The shop's progress cannot be true.</exception>
    public ShopIndex(LoadedProblem loaded)
    {
        Loaded = loaded;
        jobs = Problem.Jobs.ToDictionary(job => job.Id);
        machines = Problem.Machines.ToDictionary(machine => machine.Id);
        setups = Problem.Setups.ToDictionary(setup => (setup.On, setup.From, setup.To));
        hours = Problem.Machines.ToDictionary(machine => machine.Id, machine => new MachineHours(machine));
        lots = Problem.Jobs.ToLookup(job => job.Whole.Id);
        Links = [.. LinkedJobs.Of(Problem).Select(pair => new LinkedSteps(
            pair.Link,
            new JobStep(Problem.Jobs[pair.From].Id, pair.Link.From.Step ?? Problem.Jobs[pair.From].Operations.Length),
            new JobStep(Problem.Jobs[pair.To].Id, pair.Link.To.Step ?? 1)))];
        linksInto = Links.ToLookup(pair => pair.To);
        Batch[] pins = [.. Problem.Pinned.Select(ToLoad)];
        Facts = new Facts(this, pins);
        Pins = [.. pins.Select(pin => pin with { Operations = Facts.LeftOf(pin) }).Where(pin => !pin.Operations.IsEmpty)];
        releasedOrders = [.. loaded.Shop.Orders.Where(order => order.Release is { Number: not 0 }).Select(order => order.Id)];
        pinOf = ByStep(Pins);
        Planned = [.. WithoutPinnedWork(Past.Loads).Select(WithPauses).OrderBy(load => load.Start)];
    }

    public LoadedProblem Loaded { get; }

    public Problem Problem => Loaded.Problem;

    public CarriedPast Past => Loaded.Past!;

    /// <summary>What progress says has happened. It overrules the pins and the earlier plan.</summary>
    public Facts Facts { get; }

    /// <summary>The user's own pins. They overrule the earlier plan.</summary>
    public Batch[] Pins { get; }

    /// <summary>The loads of the earlier plan without the work that is reported or pinned, by their starts.</summary>
    public Batch[] Planned { get; }

    public LinkedSteps[] Links { get; }

    /// <summary>The first of some batches that holds each step.</summary>
    public static Dictionary<JobStep, Batch> ByStep(IEnumerable<Batch> batches) => batches
        .SelectMany(batch => batch.Operations, (batch, member) => KeyValuePair.Create(member, batch))
        .DistinctBy(entry => entry.Key)
        .ToDictionary();

    /// <summary>The least time that some consecutive steps of a route take, with the waits before them.</summary>
    public static decimal LeastTime(IEnumerable<Operation> steps) => steps.Sum(step => step.MinWait + step.On.Min(on => on.Duration));

    public Job JobOf(JobStep member) => jobs[member.Job];

    public Machine? MachineOf(Batch load) => machines.GetValueOrDefault(load.Machine);

    public Machine? MachineNamed(string id) => machines.GetValueOrDefault(id);

    /// <summary>The lot with an id, or all the lots of the order with it.</summary>
    public IEnumerable<Job> JobsNamed(string id) => jobs.TryGetValue(id, out var job) ? [job] : lots[id];

    /// <summary>Whether a step is the first of an order that is not released by a time.</summary>
    public bool IsUnreleased(JobStep member, decimal time) =>
        member.Step == 1 && JobOf(member).Release > time && releasedOrders.Contains(JobOf(member).Whole.Id);

    /// <summary>All the lots of a job's order.</summary>
    public IEnumerable<Job> LotsWith(Job job) => lots[job.Whole.Id];

    public IEnumerable<LinkedSteps> LinksInto(JobStep step) => linksInto[step];

    public MachineHours HoursOf(Batch load) => hours.GetValueOrDefault(load.Machine) ?? new MachineHours(null);

    public MachineHours HoursOf(Machine machine) => hours[machine.Id];

    public Batch? PinOf(JobStep member) => pinOf.GetValueOrDefault(member);

    /// <summary>The number of the job's last pinned step; 0 if it has none.</summary>
    public int LastPinnedStep(Job job) =>
        Enumerable.Range(1, job.Operations.Length).LastOrDefault(step => pinOf.ContainsKey(new JobStep(job.Id, step)));

    public bool IsKnown(JobStep member) =>
        jobs.TryGetValue(member.Job, out var job) && member.Step >= 1 && member.Step <= job.Operations.Length;

    public Operation StepOf(JobStep member) => JobOf(member).Operations[member.Step - 1];

    public Amount SizeOf(JobStep member) => StepOf(member).Size ?? JobOf(member).Size ?? Amount.One;

    /// <summary>The family and set point that some steps need. A set point that the machine cannot reach counts as none.</summary>
    public MachineState StateOf(Machine? machine, IEnumerable<JobStep> members)
    {
        Operation[] steps = [.. members.Where(IsKnown).Select(StepOf)];
        var setPoint = steps.Max(step => step.Temperature?.Lowest);
        if (machine?.Temperature is { } range && setPoint is { } lowest)
        {
            setPoint = lowest > range.Highest ? null : Math.Max(lowest, range.Lowest);
        }

        return new MachineState(steps.FirstOrDefault()?.Family, setPoint);
    }

    public MachineState StateOf(Batch load) => StateOf(MachineOf(load), load.Operations);

    /// <summary>How long a machine works on some steps together; null if one is unknown or may not run there.</summary>
    public decimal? WorkOf(Machine? machine, IEnumerable<JobStep> members)
    {
        var longest = 0m;
        var forPieces = 0m;
        foreach (var member in members)
        {
            if (machine is null || !IsKnown(member) || PlacementOn(machine, StepOf(member)) is not { } placement)
            {
                return null;
            }

            longest = Math.Max(longest, placement.Duration);
            forPieces += JobOf(member).PieceTimeAt(placement);
        }

        return longest + forPieces;
    }

    /// <summary>How long the machine worked on a load by the times that it has, without its pauses and its hold.</summary>
    public decimal WorkAsTimed(Batch load)
    {
        var machine = MachineOf(load);
        var stay = HoursOf(load).Fits(load) ? MachineHours.LengthOf(HoursOf(load).Between(load.Start, load.End)) : load.End - load.Start;
        return machine?.Holds == true && WorkOf(machine, load.Operations) is { } work ? Math.Min(work, stay) : stay;
    }

    /// <summary>The beginning of a sentence about a load.</summary>
    public string Name(Batch load) => $"The load on \"{load.Machine}\" at {Loaded.FormatTime(load.Start)}";

    /// <summary>The length of the setup before a load, with any heating or cooling.</summary>
    public decimal SetupTime(Batch load, MachineState from, MachineState to)
    {
        var rise = to.SetPoint - from.SetPoint ?? 0;
        var ramp = MachineOf(load) is { } machine ? Math.Max(rise * machine.Heating, -rise * machine.Cooling) : 0;
        return Math.Max(ramp, ListedSetup(load, from.Family, to.Family)?.Time ?? 0);
    }

    public bool IsForbidden(Batch load, MachineState from, MachineState to) => ListedSetup(load, from.Family, to.Family)?.Forbidden == true;

    /// <summary>The longest that is listed for a machine, or the longest ramp between any two of the problem's temperatures.</summary>
    public decimal LongestSetup(Machine machine)
    {
        if (!longestSetups.TryGetValue(machine.Id, out var longest))
        {
            longest = Problem.Setups.Where(setup => setup.On is null || setup.On == machine.Id || setup.On == machine.Group)
                .Select(setup => setup.Time).Append(LongestRamp(machine)).Max();
            longestSetups[machine.Id] = longest;
        }

        return longest;
    }

    private static Placement? PlacementOn(Machine machine, Operation step)
    {
        Placement? Under(string? name) => step.On.Where(on => on.Name == name).Select(on => (Placement?)on).FirstOrDefault();
        return Under(machine.Id) ?? Under(machine.Group);
    }

    private decimal LongestRamp(Machine machine)
    {
        var rate = Math.Max(machine.Heating, machine.Cooling);
        if (rate == 0)
        {
            return 0;
        }

        var steps = Problem.Jobs.SelectMany(job => job.Operations).Where(step => step.DurationOn(machine) is not null);
        decimal?[] temperatures =
            [machine.InitialTemperature, machine.Temperature?.Lowest, .. steps.Select(step => step.Temperature?.Lowest)];
        return rate * (temperatures.Max() - temperatures.Min() ?? 0);
    }

    private Setup? ListedSetup(Batch load, string? from, string? to) => from is null || to is null ? null
        : setups.GetValueOrDefault((load.Machine, from, to))
            ?? setups.GetValueOrDefault((MachineOf(load)?.Group, from, to)) ?? setups.GetValueOrDefault((null, from, to));

    /// <summary>A pin says nothing of its end. In the place of an old load that was held, it is taken to be held as long.</summary>
    private Batch ToLoad(PinnedBatch pin)
    {
        var machine = machines[pin.Machine];
        var work = WorkOf(machine, pin.Operations) ?? pin.Operations.Max(member => WorkOf(machine, [member]) ?? 0);
        var end = HoursOf(machine).EndOf(pin.Start, work) ?? pin.Start + work;
        if (machine.Holds && Array.Find(Past.Loads, load => load.Machine == pin.Machine && load.Start == pin.Start) is { } old)
        {
            end = Math.Max(end, old.End);
        }

        return new Batch(pin.Machine, pin.Start, end, pin.Operations);
    }

    /// <summary>A started load on a machine that pauses ends as its hours now allow, if it is still running or has met downtime.</summary>
    private Batch WithPauses(Batch load)
    {
        if (MachineOf(load) is not { Pauses: true } machine || load.Start >= Past.Now || Past.IsConfirmed(load))
        {
            return load;
        }

        var isOpen = load.End > Past.Now || Loaded.Calendars?.DowntimeOf(machine).Any(down => down.Overlaps(load.Start, load.End)) == true;
        return isOpen && WorkOf(machine, load.Operations) is { } work && HoursOf(machine).EndOf(load.Start, work) is { } end
            ? load with { End = end }
            : load;
    }

    private IEnumerable<Batch> WithoutPinnedWork(Batch[] loads)
    {
        // A pin in the very place of its old load says what that load held, so the other members were not in it.
        bool IsRestated(Batch load) =>
            load.Operations.Select(PinOf).Any(pin => pin?.Machine == load.Machine && pin.Start == load.Start);

        return loads.Where(load => !IsRestated(load))
            .Select(load => load with { Operations = Facts.LeftOf(load).RemoveAll(pinOf.ContainsKey) })
            .Where(load => !load.Operations.IsEmpty && load.End > load.Start && load.Start >= 0 && load.End <= Limits.Magnitude);
    }
}
