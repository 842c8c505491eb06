using System.Numerics;

namespace Kiln.Scaling;

/// <summary>The units in which sizes and minimum loads are whole, the lots' shares of their orders included.</summary>
internal sealed class SizeUnits
{
    /// <summary>Shares are exact while they have a common denominator up to this, which keeps every size times it in a decimal.</summary>
    private const long MostParts = 1_000_000_000_000;

    private readonly Problem problem;
    private readonly Amount[] capacities;
    private readonly Amount[] minLoads;

    /// <summary>Every size is multiplied by this, which makes all shares end in decimals.</summary>
    private readonly long parts;

    /// <summary>For each dimension, the unit of the multiplied sizes.</summary>
    private readonly decimal[] units;

    /// <exception cref="InvalidProblemException">A number is too many times its unit.</exception>
    public SizeUnits(Problem problem)
    {
        this.problem = problem;
        capacities = [.. problem.Machines.Select(machine => machine.Capacity).OfType<Amount>()];
        minLoads = [.. MinLoads(problem)];
        var limits = capacities.Concat(minLoads).SelectMany(amount => amount.Dimensions);
        Names = [.. limits.Select(pair => pair.Key).Distinct().DefaultIfEmpty("")];

        var denominator = CommonDenominator();
        parts = denominator <= MostParts ? (long)denominator : 1;
        units = FindUnits();
        if (parts > 1 && Excess() is not null)
        {
            parts = 1;
            units = FindUnits();
        }

        if (Excess() is { } excess)
        {
            throw excess;
        }

        RoundsShares = parts != denominator;
        bool[] hasMinimum = [.. Names.Select(name => minLoads.Any(least => least[name] > 0))];
        var common = Decimals.CommonFactor(units.Where((_, dimension) => hasMinimum[dimension]));
        Underload = (Fraction)common / parts;
        var factors = units.Select((unit, dimension) => hasMinimum[dimension] ? ((Fraction)unit / common).Numerator : 0).ToArray();
        var most = factors.Select((factor, dimension) => factor * LargestMinLoad(dimension)).Aggregate(BigInteger.Add);
        if (most > Limits.Ticks)
        {
            throw Units.TooFine("minimum loads", (new Fraction(most, 1) * Underload).ToDecimal(), Underload.ToDecimal());
        }

        MostUnderload = (long)most;
        UnderloadFactors = [.. factors.Select(factor => (long)factor)];
    }

    /// <summary>The dimensions that some capacity or minimum load names; at least one.</summary>
    public string[] Names { get; }

    public bool HasMinLoads => minLoads.Length > 0;

    /// <summary>Whether the lots' shares have too many different denominators to count exactly, so that they are rounded up.</summary>
    public bool RoundsShares { get; }

    /// <summary>The unit of <see cref="Term.Underload"/>.</summary>
    public Fraction Underload { get; }

    /// <summary>For each dimension, how many of <see cref="Underload"/> its own unit is; 0 if it has no minimum load.</summary>
    public long[] UnderloadFactors { get; }

    /// <summary>The most that one batch can lack, in units of <see cref="Underload"/>.</summary>
    public long MostUnderload { get; }

    /// <summary>A capacity or a minimum load in units. Every load is a whole number of them, so a capacity may be rounded down.</summary>
    public long Count(decimal amount, int dimension) => Units.Count(Multiplied(amount), units[dimension]);

    /// <summary>A job's size at a step, counted from 0, in units.</summary>
    public long Count(Job job, int step, int dimension) => Units.Count(Multiplied(job, step, Names[dimension]), units[dimension]);

    /// <summary>So many units in the problem's own numbers.</summary>
    public decimal ToAmount(long count, int dimension) => count * units[dimension] / parts;

    private static IEnumerable<Amount> MinLoads(Problem problem)
    {
        foreach (var least in problem.Machines.Select(machine => machine.MinLoad).OfType<Amount>())
        {
            yield return least;
        }

        foreach (var job in problem.Jobs)
        {
            foreach (var operation in job.Operations)
            {
                if (operation.MinLoad is { } least)
                {
                    yield return least;
                }
            }
        }
    }

    /// <summary>It stops once it is beyond <see cref="MostParts"/>.</summary>
    private BigInteger CommonDenominator()
    {
        var common = BigInteger.One;
        foreach (var lot in problem.Jobs.Where(job => job.Order is not null))
        {
            for (var step = 0; step < lot.Operations.Length && common <= MostParts; step++)
            {
                foreach (var name in Names)
                {
                    common = Fraction.LeastCommonMultiple(common, StepSize.Of(lot, step, name).Unrounded?.Denominator ?? 1);
                }
            }
        }

        return common;
    }

    private decimal[] FindUnits() =>
        [.. Names.Select(name => Decimals.CommonFactor(SizesOfSteps(name).Concat(minLoads.Select(least => Multiplied(least[name] ?? 0)))))];

    private long LargestMinLoad(int dimension) => Count(minLoads.Max(least => least[Names[dimension]]) ?? 0, dimension);

    /// <summary>The error to report if some amount, or all the sizes together, are too many units.</summary>
    private InvalidProblemException? Excess()
    {
        foreach (var (name, unit) in Names.Zip(units))
        {
            var largest = Multiplied(capacities.Concat(minLoads).Max(amount => amount[name]) ?? 0);
            var total = 0m;
            foreach (var size in SizesOfSteps(name))
            {
                largest = Math.Max(largest, size);

                // Multiplied sizes could overflow the sum, and one that is this large is beyond any limit.
                total = Math.Min(total + size, decimal.MaxValue / 2);
            }

            if (Units.IsTooMany(largest, unit))
            {
                return Units.TooFine("sizes", largest, unit);
            }

            if (Units.IsTooMany(total, unit))
            {
                return Units.TooFine("sizes together", total, unit);
            }
        }

        return null;
    }

    private IEnumerable<decimal> SizesOfSteps(string dimension)
    {
        foreach (var job in problem.Jobs)
        {
            for (var step = 0; step < job.Operations.Length; step++)
            {
                yield return Multiplied(job, step, dimension);
            }
        }
    }

    private decimal Multiplied(decimal amount) => parts == 1 ? amount : amount * parts;

    private decimal Multiplied(Job job, int step, string dimension)
    {
        var size = StepSize.Of(job, step, dimension);
        return parts > 1 && size.Unrounded is { } exact ? (decimal)(exact * parts).Numerator : Multiplied(size.Rounded);
    }
}
