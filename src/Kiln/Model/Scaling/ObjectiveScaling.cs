using System.Numerics;

namespace Kiln.Scaling;

/// <summary>One weighted sum of the objective in whole numbers.</summary>
/// <param name="Coefficients">By <see cref="Term"/>, for terms that are counted in the problem's <see cref="Units"/>.</param>
/// <param name="Unit">What a cost of 1 is worth in the problem's own numbers.</param>
/// <param name="Ceiling">No plan within the horizon costs more than this, or less than its negative.</param>
internal sealed record ScaledLevel(Int128[] Coefficients, Fraction Unit, Int128 Ceiling);

/// <summary>Turns the objective into whole coefficients, and proves that no plan within the horizon can overflow its cost.</summary>
internal static class ObjectiveScaling
{
    /// <summary>The digits that a decimal holds.</summary>
    private const int MostPlaces = 28;

    private static readonly BigInteger Largest = BigInteger.Pow(10, MostPlaces);

    public static ScaledLevel[] Scale(Problem problem, Units units, long horizon)
    {
        var ceilings = Ceilings(problem, units, horizon);
        foreach (var term in Terms.All)
        {
            // The checker reports every term, weighed or not, so each must fit a decimal.
            var (digits, places) = Product(units.FactorsOf(term));
            var fraction = units.FractionOf(term);
            if (ceilings[(int)term] * digits * fraction.Numerator > Largest * BigInteger.Pow(10, places) * fraction.Denominator
                || ceilings[(int)term] > (BigInteger)Int128.MaxValue)
            {
                throw TooLarge(term.Name());
            }
        }

        return [.. problem.Objective.Levels.Select(level => Scale([.. level.Where(entry => entry.Weight != 0)], units, ceilings))];
    }

    private static ScaledLevel Scale(WeightedTerm[] entries, Units units, BigInteger[] ceilings)
    {
        var products = entries.Select(entry => Product([entry.Weight, .. units.FactorsOf(entry.Term)])).ToArray();
        var places = products.Select(product => product.Places).DefaultIfEmpty().Max();
        var divisor = entries.Select(entry => units.FractionOf(entry.Term).Denominator)
            .Aggregate(BigInteger.One, Fraction.LeastCommonMultiple);
        var scaled = new BigInteger[Terms.Count];
        foreach (var (entry, product) in entries.Zip(products))
        {
            var fraction = units.FractionOf(entry.Term);
            var digits = product.Digits * fraction.Numerator * (divisor / fraction.Denominator);
            scaled[(int)entry.Term] += digits * BigInteger.Pow(10, places - product.Places);
        }

        var ceiling = scaled.Zip(ceilings, (factor, most) => factor * (most + 1)).Aggregate(BigInteger.Add);
        if (ceiling > Largest || places > MostPlaces)
        {
            throw TooLarge("the objective");
        }

        var common = BigInteger.Max(1, scaled.Aggregate(BigInteger.GreatestCommonDivisor));
        var unit = new Fraction(common, divisor * BigInteger.Pow(10, places));
        return new ScaledLevel([.. scaled.Select(factor => (Int128)(factor / common))], unit, (Int128)(ceiling / common));
    }

    /// <summary>For each term, the furthest from 0 that it can be in a plan within the horizon.</summary>
    private static BigInteger[] Ceilings(Problem problem, Units units, long horizon)
    {
        var jobs = problem.Jobs;
        BigInteger operations = jobs.Sum(job => job.Operations.Length);
        BigInteger late = jobs.Min(job => job.Whole.Due) is { } firstDue ? Math.Max(0, horizon - units.Ticks(firstDue)) : 0;
        BigInteger early = Math.Max(0, units.Ticks(jobs.Max(job => job.Whole.DesiredStart) ?? 0));
        BigInteger highestSetupCost = Units.Count(problem.Setups.Select(setup => setup.Cost).DefaultIfEmpty().Max(), units.SetupCost);
        var weights = (BigInteger)(jobs.Sum(job => job.Whole.Weight) / units.Weight);
        var earlinessWeights = (BigInteger)(jobs.Sum(job => job.Whole.EarlinessWeight) / units.EarlinessWeight);
        return [.. Terms.All.Select(term => term switch
        {
            Term.TotalCompletion => weights * horizon,
            Term.TotalTardiness => weights * late,
            Term.SquaredTardiness => weights * late * late,
            Term.SquaredEarliness => earlinessWeights * early * early,
            Term.MaxTardiness => late,
            Term.MaxLateness => BigInteger.Max(late, units.Ticks(jobs.Max(job => job.Whole.Due) ?? 0)),
            Term.TardyJobs => weights,
            Term.RunningCost => (operations * units.Energy.MostForLoad) + (horizon * units.Energy.MostForTick),
            Term.Underload => operations * units.Sizes.MostUnderload,
            Term.BatchCount => operations,
            Term.SetupCost => operations * highestSetupCost,
            Term.Makespan or Term.BusyTime or Term.SetupTime => horizon,
            _ => throw new ArgumentOutOfRangeException(nameof(term)),
        })];
    }

    /// <summary>The exact product, as its digits and how many of them follow the point.</summary>
    private static (BigInteger Digits, int Places) Product(decimal[] factors) => factors.Select(Decimals.Trim).Aggregate(
        (Digits: BigInteger.One, Places: 0),
        (product, factor) => (product.Digits * (BigInteger)(factor / Decimals.LastPlace(factor)), product.Places + factor.Scale));

    private static InvalidProblemException TooLarge(string what) => new(new ProblemError(
        "", $"{what} could need more than {MostPlaces} digits; use a larger time unit, smaller weights or fewer decimal places"));
}
