using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Bounds;

/// <summary>The best bound so far on each term, in the instance's units, and the argument that proved it.</summary>
internal sealed class TermBounds(Instance instance)
{
    private readonly Int128[] bounds = [.. Terms.All.Select(term => TrivialBound.Of(instance, term))];
    private readonly string?[] sources = new string?[Terms.Count];

    /// <summary>The argument that is now at work.</summary>
    public string Argument { get; set; } = "";

    /// <summary>The trivial bound until it is raised.</summary>
    public Int128 this[Term term] => bounds[(int)term];

    public string? SourceOf(Term term) => sources[(int)term];

    /// <summary>What the bounds of these terms add up to at a level.</summary>
    public Int128 Cost(Level level, IEnumerable<Term> terms) =>
        terms.Aggregate(Int128.Zero, (sum, term) => sum + (level[term] * this[term]));

    public void Raise(Term term, Int128 bound)
    {
        if (bound > bounds[(int)term])
        {
            bounds[(int)term] = bound;
            sources[(int)term] = Argument;
        }
    }
}
