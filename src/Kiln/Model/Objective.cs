using System.Collections.Immutable;

namespace Kiln;

/// <summary>What to minimise: a weighted sum of terms, with any number of further sums that break its ties in turn.</summary>
public sealed record Objective
{
    private Objective(ImmutableArray<ImmutableArray<WeightedTerm>> levels) => Levels = levels;

    /// <summary>Finish everything as early as possible. The default.</summary>
    public static Objective Makespan { get; } = Minimize(Term.Makespan);

    /// <summary>The weighted sums, the most important first. There is at least one.</summary>
    public ImmutableArray<ImmutableArray<WeightedTerm>> Levels { get; }

    /// <summary>Minimises one term.</summary>
    public static Objective Minimize(Term term) => Minimize(new WeightedTerm(term, 1));

    /// <summary>Minimises a weighted sum.</summary>
    public static Objective Minimize(params IEnumerable<WeightedTerm> terms) => new([[.. terms]]);

    /// <summary>Adds a level that decides between plans which tie on all the levels so far.</summary>
    public Objective Then(Term term) => Then(new WeightedTerm(term, 1));

    /// <inheritdoc cref="Then(Term)"/>
    public Objective Then(params IEnumerable<WeightedTerm> terms) => new(Levels.Add([.. terms]));

    /// <summary>Whether both have the same terms and weights in the same order.</summary>
    public bool Equals(Objective? other) =>
        other is not null && Levels.SequenceEqual(other.Levels, (one, another) => one.SequenceEqual(another));

    /// <inheritdoc/>
    public override int GetHashCode() => new Items<WeightedTerm>(Levels[0]).GetHashCode();

    /// <summary>As files and the command line spell it, such as "makespan, totalTardiness=10 &gt; batchCount".</summary>
    public override string ToString() => string.Join(" > ", Levels.Select(level =>
        string.Join(", ", level.Select(entry => entry.Term.Name() + (entry.Weight == 1 ? "" : $"={entry.Weight.Text()}")))));

    /// <summary>Whether minimum loads are soft, which they are wherever the term is named, even with a weight of 0.</summary>
    internal bool AllowsUnderload => Levels.Any(level => level.Any(entry => entry.Term == Term.Underload));

    /// <summary>The same levels, with soft minimum loads whose shortfall costs nothing.</summary>
    internal Objective AllowingUnderload() => new(Levels.SetItem(0, Levels[0].Add(new WeightedTerm(Term.Underload, 0))));

    internal bool Uses(Term term) => Levels.Any(level => level.Any(entry => entry.Term == term && entry.Weight != 0));
}

/// <summary>One part of a weighted sum.</summary>
/// <param name="Term">The quantity.</param>
/// <param name="Weight">Its factor, 0 or more.</param>
public readonly record struct WeightedTerm(Term Term, decimal Weight);
