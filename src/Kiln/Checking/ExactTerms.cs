namespace Kiln.Checking;

/// <summary>The two terms that need not end in decimals. They are summed as fractions and rounded once.</summary>
internal sealed record ExactTerms(Fraction RunningCost, Fraction Underload)
{
    public static ExactTerms Sum(IEnumerable<BatchDetail> batches) => batches.Select(batch => batch.Exact).OfType<ExactTerms>().Aggregate(
        new ExactTerms(0m, 0m), (sum, part) => new ExactTerms(sum.RunningCost + part.RunningCost, sum.Underload + part.Underload));

    /// <summary>The value of one level of the objective, given all the terms as decimals.</summary>
    /// <exception cref="OverflowException">It does not fit a decimal.</exception>
    public decimal ValueOf(IEnumerable<WeightedTerm> level, IReadOnlyDictionary<Term, decimal> terms)
    {
        var sum = default(Fraction);
        foreach (var (term, weight) in level)
        {
            sum += weight * term switch { Term.RunningCost => RunningCost, Term.Underload => Underload, _ => (Fraction)terms[term] };
        }

        return sum.ToDecimal();
    }
}
