namespace Kiln.Instances;

/// <summary>One weighted sum of the objective. Its cost is a whole number: Σ coefficient × the term in the instance's units.</summary>
internal sealed class Level(Int128[] coefficients, Fraction unit, Int128 ceiling)
{
    /// <summary>No plan within the horizon costs more than this, or less than its negative.</summary>
    public Int128 Ceiling => ceiling;

    /// <summary>The terms whose coefficient is above 0.</summary>
    public IEnumerable<Term> Terms { get; } =
        [.. Enumerable.Range(0, coefficients.Length).Where(term => coefficients[term] != 0).Select(term => (Term)term)];

    /// <summary>The term's coefficient, 0 or more.</summary>
    public Int128 this[Term term] => coefficients[(int)term];

    /// <summary>Whether it weighs no term but these.</summary>
    public bool WeighsOnly(Term[] terms) => Terms.All(terms.Contains);

    /// <summary>The cost of a value for each term, indexed by <see cref="Term"/>.</summary>
    public Int128 Cost(ReadOnlySpan<Int128> terms)
    {
        Int128 cost = 0;
        for (var term = 0; term < coefficients.Length; term++)
        {
            cost += coefficients[term] * terms[term];
        }

        return cost;
    }

    /// <summary>A cost in the problem's own units.</summary>
    public decimal ToValue(Int128 cost) => (new Fraction(cost, 1) * unit).ToDecimal();
}
