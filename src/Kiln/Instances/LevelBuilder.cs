using System.Numerics;

namespace Kiln.Instances;

/// <summary>Turns the objective into whole coefficients, and proves that no plan within the horizon can overflow its cost.</summary>
internal static class LevelBuilder
{
    private const int MostPlaces = 28;
    private static readonly BigInteger Largest = BigInteger.Pow(10, MostPlaces);

    public static Level[] Build(Objective objective, Units units, JobData[] jobs, MachineData[] machines, long horizon)
    {
        var ceilings = Ceilings(jobs, machines, horizon);
        foreach (var term in Terms.All)
        {
            // The checker reports every term, weighed or not, so each must fit a decimal.
            var (digits, places) = Product(units.FactorsOf(term));
            if (ceilings[(int)term] * digits > Largest * BigInteger.Pow(10, places) || ceilings[(int)term] > (BigInteger)Int128.MaxValue)
            {
                throw TooLarge(term.Name());
            }
        }

        return [.. objective.Levels.Select(level => Build([.. level.Where(entry => entry.Weight != 0)], units, ceilings))];
    }

    private static Level Build(WeightedTerm[] entries, Units units, BigInteger[] ceilings)
    {
        var products = entries.Select(entry => Product([entry.Weight, .. units.FactorsOf(entry.Term)])).ToArray();
        var places = products.Select(product => product.Places).DefaultIfEmpty().Max();
        var scaled = new BigInteger[Terms.Count];
        foreach (var (entry, product) in entries.Zip(products))
        {
            scaled[(int)entry.Term] += product.Digits * BigInteger.Pow(10, places - product.Places);
        }

        var ceiling = scaled.Zip(ceilings, (factor, most) => factor * (most + 1)).Aggregate(BigInteger.Add);
        if (ceiling > Largest || places > MostPlaces)
        {
            throw TooLarge("the objective");
        }

        var common = BigInteger.Max(1, scaled.Aggregate(BigInteger.GreatestCommonDivisor));
        var unit = (decimal)common * new decimal(1, 0, 0, false, (byte)places);
        return new Level([.. scaled.Select(factor => (Int128)(factor / common))], unit, (Int128)(ceiling / common));
    }

    private static BigInteger[] Ceilings(JobData[] jobs, MachineData[] machines, long horizon)
    {
        var operations = jobs.Length == 0 ? 0 : jobs[^1].Last + 1;
        var dated = jobs.Where(job => job.HasDue).ToArray();
        BigInteger late = dated.Select(job => Math.Max(0, horizon - job.Due)).DefaultIfEmpty().Max();
        BigInteger early = jobs.Select(job => job.DesiredStart).DefaultIfEmpty().Max();
        BigInteger weights = jobs.Aggregate(Int128.Zero, (sum, job) => sum + job.Weight);
        BigInteger earlinessWeights = jobs.Aggregate(Int128.Zero, (sum, job) => sum + job.EarlinessWeight);
        return [.. Terms.All.Select(term => term switch
        {
            Term.TotalCompletion => weights * horizon,
            Term.TotalTardiness => weights * late,
            Term.SquaredTardiness => weights * late * late,
            Term.SquaredEarliness => earlinessWeights * early * early,
            Term.MaxTardiness => late,
            Term.MaxLateness => BigInteger.Max(late, dated.Select(job => job.Due).DefaultIfEmpty().Max()),
            Term.TardyJobs => weights,
            Term.BatchCount => operations,
            Term.SetupCost => (BigInteger)operations * machines.Select(machine => machine.Setups.HighestCost).DefaultIfEmpty().Max(),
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
