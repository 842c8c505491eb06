using Kiln.Instances;

namespace Kiln.Planning.Replanning;

/// <summary>Looks up the jobs, machines, setups and pins of the problem that is replanned, by the names that a schedule uses.</summary>
internal sealed class ShopIndex
{
    private readonly Dictionary<string, Job> jobs;
    private readonly Dictionary<string, Machine> machines;
    private readonly Dictionary<(string? On, string From, string To), decimal> setups;
    private readonly Dictionary<JobStep, Batch> pinOf;

    /// <param name="loaded">The problem, compiled to match the earlier schedule.</param>
    public ShopIndex(LoadedProblem loaded)
    {
        Loaded = loaded;
        jobs = Problem.Jobs.ToDictionary(job => job.Id);
        machines = Problem.Machines.ToDictionary(machine => machine.Id);
        setups = Problem.Setups.ToDictionary(setup => (setup.On, setup.From, setup.To), setup => setup.Time);
        Pins = [.. Problem.Pinned.Select(pin => new Batch(pin.Machine, pin.Start, pin.Start + DurationOf(pin), pin.Operations))];
        pinOf = ByStep(Pins);
        Planned = [.. WithoutPinnedWork(Past.Loads).OrderBy(load => load.Start)];
    }

    public LoadedProblem Loaded { get; }

    public Problem Problem => Loaded.Problem;

    public CarriedPast Past => Loaded.Past!;

    /// <summary>The user's own pins. They overrule the earlier plan, as they are how a planner says what really happened.</summary>
    public Batch[] Pins { get; }

    /// <summary>The loads of the earlier plan without the work that the user has pinned, by their starts.</summary>
    public Batch[] Planned { get; }

    /// <summary>The first of some batches that holds each step.</summary>
    public static Dictionary<JobStep, Batch> ByStep(IEnumerable<Batch> batches) => batches
        .SelectMany(batch => batch.Operations, (batch, member) => KeyValuePair.Create(member, batch))
        .DistinctBy(entry => entry.Key)
        .ToDictionary();

    /// <summary>The least time that some consecutive steps of a route take, with the waits before them.</summary>
    public static decimal LeastTime(IEnumerable<Operation> steps) => steps.Sum(step => step.MinWait + step.On.Min(on => on.Duration));

    public Job JobOf(JobStep member) => jobs[member.Job];

    public Machine? MachineOf(Batch load) => machines.GetValueOrDefault(load.Machine);

    public Batch? PinOf(JobStep member) => pinOf.GetValueOrDefault(member);

    /// <summary>The number of the job's last pinned step; 0 if it has none.</summary>
    public int LastPinnedStep(Job job) =>
        Enumerable.Range(1, job.Operations.Length).LastOrDefault(step => pinOf.ContainsKey(new JobStep(job.Id, step)));

    public bool IsKnown(JobStep member) =>
        jobs.TryGetValue(member.Job, out var job) && member.Step >= 1 && member.Step <= job.Operations.Length;

    public Operation StepOf(JobStep member) => JobOf(member).Operations[member.Step - 1];

    public Amount SizeOf(JobStep member) => StepOf(member).Size ?? JobOf(member).Size ?? Amount.One;

    public string? FamilyOf(Batch load) => load.Operations.Where(IsKnown).Select(member => StepOf(member).Family).FirstOrDefault();

    /// <summary>The beginning of a sentence about a load.</summary>
    public string Name(Batch load) => $"The load on \"{load.Machine}\" at {Loaded.FormatTime(load.Start)}";

    /// <summary>The length of the setup before a load, from one family to another.</summary>
    public decimal SetupTime(Batch load, string? from, string? to)
    {
        if (from is null || to is null)
        {
            return 0;
        }

        var isListed = setups.TryGetValue((load.Machine, from, to), out var time)
            || setups.TryGetValue((MachineOf(load)?.Group, from, to), out time);
        return isListed ? time : setups.GetValueOrDefault((null, from, to));
    }

    public decimal LongestSetup(Machine machine) => Problem.Setups
        .Where(setup => setup.On is null || setup.On == machine.Id || setup.On == machine.Group)
        .Select(setup => setup.Time).Append(0).Max();

    private decimal DurationOf(PinnedBatch pin) => pin.Operations.Max(member => StepOf(member).DurationOn(machines[pin.Machine]) ?? 0);

    private IEnumerable<Batch> WithoutPinnedWork(Batch[] loads)
    {
        // A pin in the very place of its old load says what that load held, so the other members were not in it.
        bool IsRestated(Batch load) =>
            load.Operations.Select(PinOf).Any(pin => pin?.Machine == load.Machine && pin.Start == load.Start);

        return loads.Where(load => !IsRestated(load))
            .Select(load => load with { Operations = load.Operations.RemoveAll(pinOf.ContainsKey) })
            .Where(load => !load.Operations.IsEmpty && load.End > load.Start && load.Start >= 0 && load.End <= Limits.Magnitude);
    }
}
