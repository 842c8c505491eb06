using Kiln.Instances;

namespace Kiln.Solving.Splitting;

/// <summary>
/// Compares values at the objective's levels, the most important first. They are in the problem's own units, since each split of a
/// problem has an instance with units of its own.
/// </summary>
internal static class Costs
{
    public static Comparer<decimal[]?> Order { get; } = Comparer<decimal[]?>.Create(Compare);

    /// <summary>Below 0 if the first is lower. Null, the bound of which nothing is known, is lower than any other.</summary>
    public static int Compare(decimal[]? one, decimal[]? another) => one.AsSpan().SequenceCompareTo(another);

    public static decimal[] Higher(decimal[] one, decimal[]? another) => Compare(one, another) >= 0 ? one : another!;

    public static decimal[] ValuesOf(this Instance instance, Int128[] costs) =>
        [.. instance.Levels.Zip(costs, (level, cost) => level.ToValue(cost))];
}
