namespace Kiln.Scaling;

/// <summary>For each kind of number in a problem, the unit that makes them all whole and as small as possible.</summary>
internal sealed class Units
{
    /// <summary>With a unit of at least this, even the largest number allowed has no more than <see cref="Limits.Ticks"/> steps.</summary>
    private const decimal CoarseEnough = Limits.Magnitude / Limits.Ticks;

    /// <exception cref="InvalidProblemException">A number is too many times its unit.</exception>
    public Units(Problem problem)
    {
        // Every other term is best with each batch as early as its rules allow, which is a sum of the problem's own times. Earliness
        // can be best in between, so there the tick stays the last decimal place in use and is not widened to the common factor.
        var common = Decimals.CommonFactor(Times(problem));
        Time = problem.Objective.Uses(Term.SquaredEarliness) ? Decimals.LastPlace(common) : common;
        RequireCountable(Times(problem), Time, "times");

        SetupCost = UnitOf(problem.Setups.Select(setup => setup.Cost), "setup costs");
        Weight = UnitOf(problem.Jobs.Select(job => job.Weight), "weights");
        EarlinessWeight = UnitOf(problem.Jobs.Select(job => job.EarlinessWeight), "earliness weights");

        var capacities = problem.Machines.Select(machine => machine.Capacity).OfType<Amount>().ToArray();
        var names = capacities.SelectMany(capacity => capacity.Dimensions).Select(pair => pair.Key).Distinct().DefaultIfEmpty("");
        Sizes = [.. names.Select(name => (name, Decimals.CommonFactor(SizesOfSteps(problem).Select(size => size[name] ?? 0))))];
        foreach (var (name, unit) in Sizes)
        {
            RequireCountable(capacities.Concat(SizesOfSteps(problem)).Select(amount => amount[name] ?? 0), unit, "sizes");
        }
    }

    public decimal Time { get; }

    public decimal Weight { get; }

    public decimal EarlinessWeight { get; }

    public decimal SetupCost { get; }

    /// <summary>The dimensions that some capacity names. Every load is a multiple of the unit, so capacities may be rounded down.</summary>
    public (string Name, decimal Unit)[] Sizes { get; }

    /// <summary>How many units one of the problem's numbers holds, rounded towards 0.</summary>
    public static long Count(decimal value, decimal unit)
    {
        // Most times of most jobs are 0, and decimal arithmetic is slow.
        if (value == 0)
        {
            return 0;
        }

        return (long)(unit == 1 ? value : WholeUnits(value, unit));
    }

    public static InvalidProblemException TooFine(string what, decimal value, decimal unit) => new(new ProblemError(
        "", $"{what} reach {value.Text()} in steps of {unit.Text()}, which is more than 10^15 steps; round them to fewer digits"));

    public long Ticks(decimal time) => Count(time, Time);

    /// <summary>The units whose product is the unit of a term.</summary>
    public decimal[] FactorsOf(Term term) => term switch
    {
        Term.TotalCompletion or Term.TotalTardiness => [Weight, Time],
        Term.SquaredTardiness => [Weight, Time, Time],
        Term.SquaredEarliness => [EarlinessWeight, Time, Time],
        Term.TardyJobs => [Weight],
        Term.BatchCount or Term.RunningCost or Term.Underload => [],
        Term.SetupCost => [SetupCost],
        Term.Makespan or Term.MaxTardiness or Term.MaxLateness or Term.BusyTime or Term.SetupTime => [Time],
        _ => throw new ArgumentOutOfRangeException(nameof(term)),
    };

    private static decimal WholeUnits(decimal value, decimal unit) => (value - (value % unit)) / unit;

    private static decimal UnitOf(IEnumerable<decimal> values, string what)
    {
        var unit = Decimals.CommonFactor(values);
        RequireCountable(values, unit, what);
        return unit;
    }

    private static void RequireCountable(IEnumerable<decimal> values, decimal unit, string what)
    {
        if (unit >= CoarseEnough)
        {
            return;
        }

        foreach (var value in values)
        {
            if (Math.Abs(WholeUnits(value, unit)) > Limits.Ticks)
            {
                throw TooFine(what, value, unit);
            }
        }
    }

    private static IEnumerable<Amount> SizesOfSteps(Problem problem)
    {
        foreach (var job in problem.Jobs)
        {
            foreach (var operation in job.Operations)
            {
                yield return job.SizeAt(operation);
            }
        }
    }

    private static IEnumerable<decimal> Times(Problem problem)
    {
        foreach (var setup in problem.Setups)
        {
            yield return setup.Time;
        }

        foreach (var window in problem.Machines.SelectMany(machine => (machine.Available ?? []).Concat(machine.Staffed ?? [])))
        {
            yield return window.From;
            yield return window.To ?? 0;
        }

        foreach (var job in problem.Jobs)
        {
            yield return job.Release;
            yield return job.Due ?? 0;
            yield return job.Deadline ?? 0;
            yield return job.DesiredStart ?? 0;
            foreach (var operation in job.Operations)
            {
                foreach (var placement in operation.On)
                {
                    yield return placement.Duration;
                }

                yield return operation.MaxDuration ?? 0;
                yield return operation.MinWait;
                yield return operation.MaxWait ?? 0;
            }
        }

        foreach (var pin in problem.Pinned)
        {
            yield return pin.Start;
        }
    }
}
