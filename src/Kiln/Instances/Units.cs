namespace Kiln.Instances;

/// <summary>For each kind of number in a problem, the unit that makes them all whole and as small as possible.</summary>
internal sealed class Units
{
    public Units(Problem problem)
    {
        // Every other term is best with each batch as early as its rules allow, which is a sum of the problem's own times. Earliness
        // can be best in between, so there the tick stays the last decimal place in use and is not widened to the common factor.
        var common = Decimals.CommonFactor(Times(problem));
        Time = problem.Objective.Uses(Term.SquaredEarliness) ? Decimals.LastPlace(common) : common;
        Weight = Decimals.CommonFactor(problem.Jobs.Select(job => job.Weight));
        EarlinessWeight = Decimals.CommonFactor(problem.Jobs.Select(job => job.EarlinessWeight));
        SetupCost = Decimals.CommonFactor(problem.Setups.Select(setup => setup.Cost));
        var capacities = problem.Machines.Select(machine => machine.Capacity).OfType<Amount>().ToArray();
        var sizes = SizesOfSteps(problem);
        var names = capacities.SelectMany(capacity => capacity.Dimensions).Select(pair => pair.Key).Distinct().DefaultIfEmpty("");
        Sizes = [.. names.Select(name => (name, Decimals.CommonFactor(sizes.Select(size => size[name] ?? 0))))];
    }

    public decimal Time { get; }

    public decimal Weight { get; }

    public decimal EarlinessWeight { get; }

    public decimal SetupCost { get; }

    /// <summary>The dimensions that some capacity names. Every load is a multiple of the unit, so capacities may be rounded down.</summary>
    public (string Name, decimal Unit)[] Sizes { get; }

    /// <summary>How many units a value holds, rounded down.</summary>
    public static long Count(decimal value, decimal unit, string what)
    {
        // Most times of most jobs are 0, and decimal arithmetic is slow.
        if (value == 0)
        {
            return 0;
        }

        var count = unit == 1 ? value : (value - (value % unit)) / unit;
        return Math.Abs(count) <= Limits.Ticks ? (long)count : throw TooFine(what, value, unit);
    }

    public static InvalidProblemException TooFine(string what, decimal value, decimal unit) => new(new ProblemError(
        "", $"{what} reach {value.Text()} in steps of {unit.Text()}, which is more than 10^15 steps; round them to fewer digits"));

    public long Ticks(decimal time) => Count(time, Time, "times");

    public long TicksOrNever(decimal? time) => time is { } given ? Ticks(given) : Instance.Never;

    /// <summary>The units whose product is the unit of a term.</summary>
    public decimal[] FactorsOf(Term term) => term switch
    {
        Term.TotalCompletion or Term.TotalTardiness => [Weight, Time],
        Term.SquaredTardiness => [Weight, Time, Time],
        Term.SquaredEarliness => [EarlinessWeight, Time, Time],
        Term.TardyJobs => [Weight],
        Term.BatchCount => [],
        Term.SetupCost => [SetupCost],
        Term.Makespan or Term.MaxTardiness or Term.MaxLateness or Term.BusyTime or Term.SetupTime => [Time],
        _ => throw new ArgumentOutOfRangeException(nameof(term)),
    };

    private static IEnumerable<Amount> SizesOfSteps(Problem problem)
    {
        foreach (var job in problem.Jobs)
        {
            foreach (var operation in job.Operations)
            {
                yield return operation.Size ?? job.Size ?? Amount.One;
            }
        }
    }

    private static IEnumerable<decimal> Times(Problem problem)
    {
        foreach (var job in problem.Jobs)
        {
            yield return job.Release;
            yield return job.Due ?? 0;
            yield return job.Deadline ?? 0;
            yield return job.DesiredStart ?? 0;
            foreach (var operation in job.Operations)
            {
                yield return operation.MaxDuration ?? 0;
                yield return operation.MinWait;
                yield return operation.MaxWait ?? 0;
                foreach (var placement in operation.On)
                {
                    yield return placement.Duration;
                }
            }
        }

        var windows = problem.Machines.SelectMany(machine => (machine.Available ?? []).Concat(machine.Staffed ?? []));
        var others = windows.SelectMany(window => new[] { window.From, window.To ?? 0 })
            .Concat(problem.Setups.Select(setup => setup.Time))
            .Concat(problem.Pinned.Select(pin => pin.Start));
        foreach (var time in others)
        {
            yield return time;
        }
    }
}
