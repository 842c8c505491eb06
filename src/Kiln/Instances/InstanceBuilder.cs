using Kiln.Scaling;

namespace Kiln.Instances;

/// <summary>Translates a problem into an <see cref="Instance"/>. Its validation has proved that no number overflows.</summary>
internal sealed class InstanceBuilder
{
    /// <summary>Setups are looked up in matrices while those take at most 128 MB, and in dictionaries beyond that.</summary>
    private const long MostSetupCells = 8_000_000;

    private readonly Problem problem;
    private readonly Units units;
    private readonly Dictionary<string, int> families = [];

    private InstanceBuilder(Problem problem)
    {
        this.problem = problem;
        units = problem.Scale.Units;
    }

    public static Instance Build(Problem problem) => new InstanceBuilder(problem).Build();

    private Instance Build()
    {
        var machines = BuildMachines();
        var (jobs, operations) = BuildJobs();
        return new Instance
        {
            Problem = problem,
            Tick = units.Time,
            Machines = machines,
            Jobs = jobs,
            Operations = operations,
            Precedences = new Precedences(operations.Length, RouteArcs(operations)),
            Pins = BuildPins(machines, jobs, operations),
            Levels = [.. problem.Scale.Levels.Select(level => new Level(level.Coefficients, level.Unit, level.Ceiling))],
            Families = [null, .. families.OrderBy(pair => pair.Value).Select(pair => pair.Key)],
            Dimensions = units.Sizes.Length,
            Horizon = problem.Scale.Horizon,
            Rules = RulesInUse(machines, jobs, operations),
        };
    }

    private int Family(string? name)
    {
        if (name is null)
        {
            return Instance.NoFamily;
        }

        if (!families.TryGetValue(name, out var index))
        {
            index = families.Count + 1;
            families[name] = index;
        }

        return index;
    }

    private MachineData[] BuildMachines()
    {
        // The families that setups name are numbered first, which keeps the tables small.
        var scopes = problem.Setups.GroupBy(setup => setup.On ?? "").ToDictionary(
            scope => scope.Key,
            scope => scope.ToDictionary(
                setup => (Family(setup.From), Family(setup.To)),
                setup => new Changeover(units.Ticks(setup.Time), Units.Count(setup.Cost, units.SetupCost))));
        var count = families.Count + 1;
        var asMatrix = (long)count * count * scopes.Count <= MostSetupCells;
        var everywhere = new SetupTable(scopes.GetValueOrDefault("") ?? [], null, count, asMatrix);
        var tables = new Dictionary<(string, SetupTable), SetupTable>();

        SetupTable Over(SetupTable general, string? scope)
        {
            if (scope is null || !scopes.TryGetValue(scope, out var entries))
            {
                return general;
            }

            if (!tables.TryGetValue((scope, general), out var table))
            {
                table = new SetupTable(entries, general, count, asMatrix);
                tables[(scope, general)] = table;
            }

            return table;
        }

        return [.. problem.Machines.Select(machine => new MachineData
        {
            Batches = machine.Capacity is not null,
            Capacity = [.. units.Sizes.Select(size =>
                machine.Capacity?[size.Name] is { } limit ? Units.Count(limit, size.Unit) : Instance.Never)],
            Available = machine.Available is { } available ? Intervals.Outermost(ToIntervals(available)) : null,
            Staffed = machine.Staffed is { } staffed ? Intervals.Union(ToIntervals(staffed)) : null,
            InitialFamily = Family(machine.InitialFamily),
            Setups = Over(Over(everywhere, machine.Group), machine.Id),
        })];
    }

    private long TicksOrNever(decimal? time) => time is { } given ? units.Ticks(given) : Instance.Never;

    private IEnumerable<Interval> ToIntervals(IEnumerable<TimeWindow> windows) =>
        windows.Select(window => new Interval(units.Ticks(window.From), TicksOrNever(window.To)));

    private (JobData[] Jobs, OperationData[] Operations) BuildJobs()
    {
        var jobs = new JobData[problem.Jobs.Length];
        var operations = new List<OperationData>(problem.Scale.Eligibilities.Length);
        for (var jobIndex = 0; jobIndex < jobs.Length; jobIndex++)
        {
            var job = problem.Jobs[jobIndex];
            jobs[jobIndex] = new JobData(
                operations.Count,
                operations.Count + job.Operations.Length - 1,
                units.Ticks(job.Release),
                TicksOrNever(job.Due),
                TicksOrNever(job.Deadline),
                Units.Count(job.Weight, units.Weight),
                Math.Max(0, units.Ticks(job.DesiredStart ?? 0)),
                Units.Count(job.EarlinessWeight, units.EarlinessWeight))
            {
                Order = jobIndex,
            };
            for (var step = 0; step < job.Operations.Length; step++)
            {
                operations.Add(BuildOperation(jobIndex, step, operations.Count));
            }
        }

        return (jobs, [.. operations]);
    }

    private OperationData BuildOperation(int jobIndex, int step, int position)
    {
        var job = problem.Jobs[jobIndex];
        var operation = job.Operations[step];
        var amount = job.SizeAt(operation);
        var size = new long[units.Sizes.Length];
        for (var dimension = 0; dimension < size.Length; dimension++)
        {
            size[dimension] = Units.Count(amount[units.Sizes[dimension].Name] ?? 0, units.Sizes[dimension].Unit);
        }

        var durations = new long[operation.On.Length + 1];
        for (var place = 1; place < durations.Length; place++)
        {
            durations[place] = units.Ticks(operation.On[place - 1].Duration);
        }

        var eligibility = problem.Scale.Eligibilities[position];
        var shortest = Instance.Never;
        var longest = 0L;
        foreach (var place in eligibility.UsedPlacements)
        {
            shortest = Math.Min(shortest, durations[place]);
            longest = Math.Max(longest, durations[place]);
        }

        return new OperationData
        {
            Job = jobIndex,
            Step = step,
            Previous = step == 0 ? OperationData.None : position - 1,
            Next = step == job.Operations.Length - 1 ? OperationData.None : position + 1,
            Family = Family(operation.Family),
            Size = size,
            MaxDuration = TicksOrNever(operation.MaxDuration),
            MinWait = step == 0 ? 0 : units.Ticks(operation.MinWait),
            MaxWait = step == 0 ? Instance.Never : TicksOrNever(operation.MaxWait),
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

    private PlannedBatch[] BuildPins(MachineData[] machines, JobData[] jobs, OperationData[] operations)
    {
        if (problem.Pinned.IsEmpty)
        {
            return [];
        }

        var steps = new StepIndex(problem, jobs);
        var machineIndex = problem.Machines.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        return [.. problem.Pinned.Select(pin =>
        {
            var machine = machineIndex[pin.Machine];
            var start = units.Ticks(pin.Start);
            int[] members = [.. pin.Operations.Select(step => steps.Find(step)!.Value)];
            var duration = members.Max(member => operations[member].DurationOn(machine));
            return new PlannedBatch(machine, start, Calendar.End(machines[machine], start, duration), members);
        })];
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
