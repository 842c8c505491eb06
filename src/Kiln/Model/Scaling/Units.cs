using Kiln.Validation;

namespace Kiln.Scaling;

/// <summary>For each kind of number in a problem, the unit that makes them all whole and as small as possible.</summary>
internal sealed class Units
{
    /// <summary>With a unit of at least this, even the largest number allowed has no more than <see cref="Limits.Ticks"/> steps.</summary>
    private const decimal CoarseEnough = Limits.Magnitude / Limits.Ticks;

    /// <exception cref="InvalidProblemException">A number is too many times its unit.</exception>
    public Units(Problem problem)
    {
        Temperatures = new TemperatureUnits(problem);

        // A best plan needs only sums of the problem's own times, with two exceptions. Earliness can be least in between, and a batch on a
        // machine that pauses may best start just before it closes. There the tick stays the last decimal place in use.
        var common = Decimals.CommonFactor(Times(problem));
        var needsFineTicks = problem.Objective.Uses(Term.SquaredEarliness)
            || problem.Machines.Any(machine => machine is { Pauses: true, Available: not null });
        Time = needsFineTicks ? Decimals.LastPlace(common) : common;
        RequireCountable(Times(problem), Time, "times");

        SetupCost = UnitOf(problem.Setups.Select(setup => setup.Cost), "setup costs");
        Weight = UnitOf(problem.Jobs.Select(job => job.Whole.Weight), "weights");
        EarlinessWeight = UnitOf(problem.Jobs.Select(job => job.Whole.EarlinessWeight), "earliness weights");
        Sizes = new SizeUnits(problem);
        Energy = new EnergyUnits(problem, Time);
        Resources = UnitsOfResources(problem);
    }

    public decimal Time { get; }

    public decimal Weight { get; }

    public decimal EarlinessWeight { get; }

    public decimal SetupCost { get; }

    public SizeUnits Sizes { get; }

    public TemperatureUnits Temperatures { get; }

    public EnergyUnits Energy { get; }

    /// <summary>For each resource, the unit of what is needed of it. Its supply may be rounded down to that.</summary>
    public decimal[] Resources { get; }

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

    /// <summary>Whether a number of 0 or more is over <see cref="Limits.Ticks"/> units.</summary>
    public static bool IsTooMany(decimal value, decimal unit) => value / Limits.Ticks > unit;

    /// <exception cref="InvalidProblemException">A value is too many times the unit.</exception>
    public static decimal UnitOf(IEnumerable<decimal> values, string what)
    {
        var unit = Decimals.CommonFactor(values);
        RequireCountable(values, unit, what);
        return unit;
    }

    /// <summary>The steps of the tariff at which the price changes; none if no machine pays it.</summary>
    public static IEnumerable<TariffStep> PriceChanges(Problem problem) => problem.Machines.Any(machine => machine.Power > 0)
        ? problem.Tariff.Where((step, index) => index == 0 || step.Price != problem.Tariff[index - 1].Price)
        : [];

    public static InvalidProblemException TooFine(string what, decimal value, decimal unit) => new(new ProblemError(
        "", $"{what} reach {value.Text()} in steps of {unit.Text()}, which is more than 10^15 steps; round them to fewer digits"));

    public long Ticks(decimal time) => Count(time, Time);

    /// <summary>The part of a term's unit that need not end in decimals.</summary>
    public Fraction FractionOf(Term term) => term switch
    {
        Term.RunningCost => Energy.Cost,
        Term.Underload => Sizes.Underload,
        _ => 1m,
    };

    /// <summary>The units whose product, with <see cref="FractionOf"/>, is the unit of a term.</summary>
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

    private static void RequireCountable(IEnumerable<decimal> values, decimal unit, string what)
    {
        if (unit >= CoarseEnough)
        {
            return;
        }

        foreach (var value in values)
        {
            if (IsTooMany(Math.Abs(value), unit))
            {
                throw TooFine(what, value, unit);
            }
        }
    }

    private static decimal[] UnitsOfResources(Problem problem)
    {
        if (problem.Resources.IsEmpty)
        {
            return [];
        }

        var needs = problem.Machines.SelectMany(machine => machine.Needs, (_, need) => (need.Resource, need.Amount))
            .Concat(problem.Jobs.SelectMany(job => job.Needs, (_, need) => (need.Resource, need.Amount)))
            .ToLookup(need => need.Resource, need => need.Amount);
        return [.. problem.Resources.Select(resource =>
        {
            var unit = Decimals.CommonFactor(needs[resource.Id]);
            var total = needs[resource.Id].Sum();
            return IsTooMany(total, unit) ? throw TooFine($"the needs of {resource.Id.Quoted()} together", total, unit) : unit;
        })];
    }

    private IEnumerable<decimal> Times(Problem problem)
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

        foreach (var machine in problem.Machines)
        {
            yield return Temperatures.TimeForUnit(machine.Heating);
            yield return Temperatures.TimeForUnit(machine.Cooling);
            foreach (var need in machine.Needs)
            {
                yield return need.Time;
            }
        }

        yield return problem.Parts.SafetyMargin;
        foreach (var job in problem.Jobs)
        {
            yield return job.Release;
            yield return job.Whole.Due ?? 0;
            yield return job.Deadline ?? 0;
            yield return job.Whole.DesiredStart ?? 0;
            foreach (var need in job.Needs)
            {
                yield return need.After;
            }

            foreach (var operation in job.Operations)
            {
                foreach (var placement in operation.On)
                {
                    yield return placement.Duration;
                    if (placement.PerPiece != 0)
                    {
                        yield return job.PieceTimeAt(placement);
                    }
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

        foreach (var link in problem.Links)
        {
            yield return link.MinWait;
            yield return link.MaxWait ?? 0;
        }

        foreach (var period in problem.Resources.SelectMany(resource => resource.Supply))
        {
            yield return period.From;
            yield return period.To ?? 0;
        }

        foreach (var step in PriceChanges(problem))
        {
            yield return step.From;
        }
    }
}
