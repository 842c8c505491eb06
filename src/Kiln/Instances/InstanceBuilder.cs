using Kiln.Scaling;

namespace Kiln.Instances;

/// <summary>Translates a problem into an <see cref="Instance"/>. Its validation has proved that no number overflows.</summary>
internal sealed class InstanceBuilder
{
    private readonly Problem problem;
    private readonly Units units;
    private readonly Translation translation;

    private InstanceBuilder(Problem problem)
    {
        this.problem = problem;
        units = problem.Scale.Units;
        translation = new Translation(problem);
    }

    public static Instance Build(Problem problem) => new InstanceBuilder(problem).Build();

    /// <summary>Whether some order has several lots. Orders are numbered as they appear, so the last job's number then lags.</summary>
    public static bool SharesOrders(JobData[] jobs) => jobs.Length > 0 && jobs[^1].Order < jobs.Length - 1;

    private Instance Build()
    {
        MachineData[] machines = [.. problem.Machines.Select(new MachineBuilder(problem, translation).Build)];
        var (jobs, operations) = BuildJobs();
        var tariff = BuildTariff();
        return new Instance
        {
            Problem = problem,
            Tick = units.Time,
            Machines = machines,
            Jobs = jobs,
            Operations = operations,
            Precedences = new Precedences(operations.Length, BuildArcs(jobs, operations)),
            Pins = BuildPins(machines, jobs, operations),
            Levels = [.. problem.Scale.Levels.Select(level => new Level(level.Coefficients, level.Unit, level.Ceiling))],
            Families = [.. translation.Families],
            Dimensions = units.Sizes.Names.Length,
            Horizon = problem.Scale.Horizon,
            Rules = RulesInUse.Of(problem, machines, jobs, operations, tariff),
            Resources = [.. problem.Resources.Zip(units.Resources, BuildResource)],
            Tariff = tariff,
            AllowsUnderload = problem.Objective.AllowsUnderload,
            UnderloadUnits = units.Sizes.UnderloadFactors,
        };
    }

    private (JobData[] Jobs, OperationData[] Operations) BuildJobs()
    {
        var jobs = new JobData[problem.Jobs.Length];
        var operations = new List<OperationData>(problem.Scale.Eligibilities.Length);
        var splitOrders = new Dictionary<string, int>();
        var orders = 0;
        for (var jobIndex = 0; jobIndex < jobs.Length; jobIndex++)
        {
            var job = problem.Jobs[jobIndex];
            var isNewOrder = job.Order is null || splitOrders.TryAdd(job.Order.Id, orders);
            jobs[jobIndex] = BuildJob(job, operations.Count, isNewOrder ? orders++ : splitOrders[job.Whole.Id]);
            for (var step = 0; step < job.Operations.Length; step++)
            {
                operations.Add(BuildOperation(jobIndex, step, operations.Count));
            }
        }

        return (jobs, [.. operations]);
    }

    private JobData BuildJob(Job job, int first, int order) => new(
        first,
        first + job.Operations.Length - 1,
        units.Ticks(job.Release),
        translation.TicksOrNever(job.Whole.Due),
        translation.TicksOrNever(job.Deadline),
        Units.Count(job.Whole.Weight, units.Weight),
        Math.Max(0, units.Ticks(job.Whole.DesiredStart ?? 0)),
        Units.Count(job.Whole.EarlinessWeight, units.EarlinessWeight))
    {
        Order = order,
        Needs = job.Needs.IsEmpty ? [] : BuildNeeds(job, first),
    };

    private JobNeedData[] BuildNeeds(Job job, int first) => [.. job.Needs.Select(need =>
    {
        var (resource, amount) = translation.Need(need.Resource, need.Amount);
        var from = first + (need.FromStep ?? 1) - 1;
        var to = first + (need.ToStep ?? job.Operations.Length) - 1;
        return new JobNeedData(resource, amount, from, to, units.Ticks(need.After));
    })];

    private OperationData BuildOperation(int jobIndex, int step, int position)
    {
        var job = problem.Jobs[jobIndex];
        var operation = job.Operations[step];
        var size = new long[units.Sizes.Names.Length];
        for (var dimension = 0; dimension < size.Length; dimension++)
        {
            size[dimension] = units.Sizes.Count(job, step, dimension);
        }

        var durations = new long[operation.On.Length + 1];
        long[]? pieceTimes = null;
        for (var place = 1; place < durations.Length; place++)
        {
            var placement = operation.On[place - 1];
            durations[place] = units.Ticks(job.WorkAt(placement));
            if (placement.PerPiece > 0)
            {
                pieceTimes ??= new long[durations.Length];
                pieceTimes[place] = units.Ticks(job.PieceTimeAt(placement));
            }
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
            Family = translation.Family(operation.Family),
            Size = size,
            MaxDuration = translation.TicksOrNever(operation.MaxDuration),
            MinWait = step == 0 ? 0 : units.Ticks(operation.MinWait),
            MaxWait = step == 0 ? Instance.Never : translation.TicksOrNever(operation.MaxWait),
            Eligibility = eligibility,
            Durations = durations,
            Shortest = Math.Min(shortest, longest),
            Longest = longest,
            PieceTimes = pieceTimes,
            Temperatures = translation.Range(operation.Temperature),
            MinLoad = translation.MinLoad(operation.MinLoad),
        };
    }

    private List<Arc> BuildArcs(JobData[] jobs, OperationData[] operations)
    {
        var arcs = new List<Arc>();
        foreach (var (index, operation) in operations.Index())
        {
            if (!operation.IsFirst)
            {
                arcs.Add(new Arc(operation.Previous, index, operation.MinWait, operation.MaxWait));
            }
        }

        foreach (var (link, from, to) in LinkedJobs.Of(problem))
        {
            var earlier = jobs[from].First + (link.From.Step ?? jobs[from].Steps) - 1;
            var later = jobs[to].First + (link.To.Step ?? 1) - 1;
            arcs.Add(new Arc(earlier, later, units.Ticks(link.MinWait), translation.TicksOrNever(link.MaxWait)));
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
            var work = BatchSummary.Of(operations, machine, members).Duration;
            return new PlannedBatch(machine, start, Calendar.End(machines[machine], start, work), members);
        })];
    }

    /// <summary>Every use is a whole number of units, and all together are at most <see cref="Limits.Ticks"/>.</summary>
    private ResourceData BuildResource(Resource resource, decimal unit)
    {
        var supply = new List<(long From, long Amount)>();
        foreach (var step in resource.Steps())
        {
            var amount = Units.IsTooMany(step.Amount, unit) ? Limits.Ticks : Units.Count(step.Amount, unit);
            if (supply.Count == 0 || supply[^1].Amount != amount)
            {
                supply.Add((units.Ticks(step.From), amount));
            }
        }

        return new ResourceData([.. supply]);
    }

    private Tariff BuildTariff()
    {
        TariffStep[] steps = [.. Units.PriceChanges(problem)];
        return steps.Length == 0
            ? Tariff.Flat
            : new Tariff([.. steps.Select(step => units.Ticks(step.From))], [.. steps.Select(units.Energy.Price)]);
    }
}
