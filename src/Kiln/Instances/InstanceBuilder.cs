namespace Kiln.Instances;

/// <summary>Translates a well-formed problem into an <see cref="Instance"/>.</summary>
internal sealed class InstanceBuilder
{
    private const long MostSetupCells = 8_000_000;

    private readonly Problem problem;
    private readonly Units units;
    private readonly Dictionary<string, int> families = [];

    private InstanceBuilder(Problem problem)
    {
        this.problem = problem;
        units = new Units(problem);
    }

    /// <exception cref="InvalidProblemException">A time, a load or the objective could overflow.</exception>
    public static Instance Build(Problem problem) => new InstanceBuilder(problem).Build();

    private Instance Build()
    {
        var machines = BuildMachines();
        var (jobs, operations) = BuildJobs(machines);
        var pins = BuildPins(jobs, operations);
        var horizon = Horizon(machines, jobs, operations, pins);
        RequireLoadsFit(operations);
        return new Instance
        {
            Problem = problem,
            Tick = units.Time,
            Machines = machines,
            Jobs = jobs,
            Operations = operations,
            Precedences = new Precedences(operations.Length, RouteArcs(operations)),
            Pins = pins,
            Levels = LevelBuilder.Build(problem.Objective, units, jobs, machines, horizon),
            Families = [null, .. families.OrderBy(pair => pair.Value).Select(pair => pair.Key)],
            Dimensions = units.Sizes.Length,
            Horizon = horizon,
            Rules = RulesInUse(machines, jobs, operations),
        };
    }

    private int Family(string? name)
    {
        if (name is null)
        {
            return Instance.NoFamily;
        }

        return families.TryGetValue(name, out var index) ? index : families[name] = families.Count + 1;
    }

    private MachineData[] BuildMachines()
    {
        // The families that setups name are numbered first, which keeps the tables small.
        var scopes = problem.Setups.GroupBy(setup => setup.On ?? "").ToDictionary(
            scope => scope.Key,
            scope => scope.ToDictionary(
                setup => (Family(setup.From), Family(setup.To)),
                setup => new Changeover(units.Ticks(setup.Time), Units.Count(setup.Cost, units.SetupCost, "setup costs"))));
        var count = families.Count + 1;
        var asMatrix = (long)count * count * scopes.Count <= MostSetupCells;
        var everywhere = new SetupTable(scopes.GetValueOrDefault("") ?? [], null, count, asMatrix);
        var tables = new Dictionary<(string, SetupTable), SetupTable>();

        SetupTable Over(SetupTable general, string? scope) =>
            scope is null || !scopes.TryGetValue(scope, out var entries) ? general
            : tables.GetValueOrDefault((scope, general)) ?? (tables[(scope, general)] = new SetupTable(entries, general, count, asMatrix));

        return [.. problem.Machines.Select(machine => new MachineData
        {
            Batches = machine.Capacity is not null,
            Capacity = [.. units.Sizes.Select(size =>
                machine.Capacity?[size.Name] is { } limit ? Units.Count(limit, size.Unit, "sizes") : Instance.Never)],
            Available = machine.Available is { } available ? Intervals.Outermost(ToIntervals(available)) : null,
            Staffed = machine.Staffed is { } staffed ? Intervals.Union(ToIntervals(staffed)) : null,
            InitialFamily = Family(machine.InitialFamily),
            Setups = Over(Over(everywhere, machine.Group), machine.Id),
        })];
    }

    private IEnumerable<Interval> ToIntervals(IEnumerable<TimeWindow> windows) =>
        windows.Select(window => new Interval(units.Ticks(window.From), units.TicksOrNever(window.To)));

    private (JobData[] Jobs, OperationData[] Operations) BuildJobs(MachineData[] machines)
    {
        var index = new EligibilityIndex(problem, machines);
        var jobs = new JobData[problem.Jobs.Length];
        var operations = new List<OperationData>(jobs.Length);
        for (var j = 0; j < jobs.Length; j++)
        {
            var job = problem.Jobs[j];
            jobs[j] = new JobData(
                operations.Count,
                operations.Count + job.Operations.Length - 1,
                units.Ticks(job.Release),
                units.TicksOrNever(job.Due),
                units.TicksOrNever(job.Deadline),
                Units.Count(job.Weight, units.Weight, "weights"),
                Math.Max(0, units.Ticks(job.DesiredStart ?? 0)),
                Units.Count(job.EarlinessWeight, units.EarlinessWeight, "earliness weights"));
            for (var step = 0; step < job.Operations.Length; step++)
            {
                operations.Add(BuildOperation(j, step, operations.Count, index));
            }
        }

        return (jobs, [.. operations]);
    }

    private OperationData BuildOperation(int j, int step, int position, EligibilityIndex index)
    {
        var job = problem.Jobs[j];
        var operation = job.Operations[step];
        var amount = operation.Size ?? job.Size ?? Amount.One;
        var size = new long[units.Sizes.Length];
        for (var dimension = 0; dimension < size.Length; dimension++)
        {
            size[dimension] = Units.Count(amount[units.Sizes[dimension].Name] ?? 0, units.Sizes[dimension].Unit, "sizes");
        }

        var durations = new long[operation.On.Length + 1];
        for (var place = 1; place < durations.Length; place++)
        {
            durations[place] = units.Ticks(operation.On[place - 1].Duration);
        }

        var maxDuration = units.TicksOrNever(operation.MaxDuration);
        var (eligibility, used) = index.Find(operation, size, durations, maxDuration);
        var (shortest, longest) = (Instance.Never, 0L);
        foreach (var place in used)
        {
            (shortest, longest) = (Math.Min(shortest, durations[place]), Math.Max(longest, durations[place]));
        }

        return new OperationData
        {
            Job = j,
            Step = step,
            Previous = step == 0 ? OperationData.None : position - 1,
            Next = step == job.Operations.Length - 1 ? OperationData.None : position + 1,
            Family = Family(operation.Family),
            Size = size,
            MaxDuration = maxDuration,
            MinWait = step == 0 ? 0 : units.Ticks(operation.MinWait),
            MaxWait = step == 0 ? Instance.Never : units.TicksOrNever(operation.MaxWait),
            Eligibility = eligibility,
            Durations = durations,
            Shortest = Math.Min(shortest, longest),
            Longest = longest,
        };
    }

    private static List<Arc> RouteArcs(OperationData[] operations)
    {
        var arcs = new List<Arc>();
        foreach (var (index, operation) in operations.Index())
        {
            if (!operation.IsFirst)
            {
                arcs.Add(new Arc(operation.Previous, index, operation.MinWait, operation.MaxWait));
            }
        }

        return arcs;
    }

    private PlannedBatch[] BuildPins(JobData[] jobs, OperationData[] operations)
    {
        if (problem.Pinned.IsEmpty)
        {
            return [];
        }

        var steps = new StepIndex(problem, jobs);
        var machineIndex = problem.Machines.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        return [.. problem.Pinned.Select(pin =>
        {
            var (machine, start) = (machineIndex[pin.Machine], units.Ticks(pin.Start));
            int[] members = [.. pin.Operations.Select(step => steps.Find(step)!.Value)];
            return new PlannedBatch(machine, start, start + members.Max(member => operations[member].DurationOn(machine)), members);
        })];
    }

    /// <summary>
    /// After the last time that any rule mentions, a stretch in which nothing runs, is set up or sits out a least wait can be cut from
    /// a schedule without breaking a rule or raising a term. What remains is at most all the work, end to end.
    /// </summary>
    private long Horizon(MachineData[] machines, JobData[] jobs, OperationData[] operations, PlannedBatch[] pins)
    {
        var windows = machines.SelectMany(machine => (machine.Available ?? []).Concat(machine.Staffed ?? []));
        Int128 horizon = windows.Select(window => window.To == Instance.Never ? window.From : window.To)
            .Concat(jobs.Select(job => Math.Max(job.Release, job.DesiredStart)))
            .Concat(pins.Select(pin => pin.End))
            .DefaultIfEmpty().Max();
        var setup = machines.Select(machine => machine.Setups.LongestTime).DefaultIfEmpty().Max();
        foreach (var operation in operations)
        {
            horizon += operation.Longest + operation.MinWait + setup;
        }

        return horizon <= Limits.Ticks ? (long)horizon : throw Units.TooFine("times could", (decimal)horizon * units.Time, units.Time);
    }

    private void RequireLoadsFit(OperationData[] operations)
    {
        foreach (var (dimension, (_, unit)) in units.Sizes.Index())
        {
            var total = operations.Aggregate(Int128.Zero, (sum, operation) => sum + operation.Size[dimension]);
            if (total > Limits.Ticks)
            {
                throw Units.TooFine("sizes together", (decimal)total * unit, unit);
            }
        }
    }

    private Rules RulesInUse(MachineData[] machines, JobData[] jobs, OperationData[] operations)
    {
        static Rules If(bool used, Rules rule) => used ? rule : Rules.None;

        var routes = operations.Length > jobs.Length;
        return If(routes, Rules.Routes)
            | If(jobs.Any(job => job.Release > 0), Rules.Releases)
            | If(jobs.Any(job => job.Deadline != Instance.Never), Rules.Deadlines)
            | If(operations.Any(operation => operation.Family != operations[0].Family), Rules.Families)
            | If(machines.Any(machine => !machine.Setups.IsFree), Rules.Setups)
            | If(machines.Any(machine => machine.Available is not null), Rules.Available)
            | If(machines.Any(machine => machine.Staffed is not null), Rules.Staffed)
            | If(operations.Any(operation => operation.MinWait > 0), Rules.MinWait)
            | If(operations.Any(operation => operation.MaxWait != Instance.Never), Rules.MaxWait)
            | If(operations.Any(operation => operation.MaxDuration != Instance.Never), Rules.MaxDuration)
            | If(units.Sizes.Length > 1, Rules.Dimensions)
            | If(!problem.Pinned.IsEmpty, Rules.Pins)
            | If(routes && problem.Flow != Flow.Free, Rules.SameBatches)
            | If(routes && problem.Flow == Flow.SameOrder, Rules.SameOrder);
    }
}
