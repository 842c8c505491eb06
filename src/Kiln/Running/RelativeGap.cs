namespace Kiln;

/// <summary>How far a cost may be above the optimum, as a share of the cost.</summary>
internal static class RelativeGap
{
    /// <summary>An objective of 0 above a negative bound has no ratio; its gap counts as 1.</summary>
    public static double? Between(decimal? objective, decimal? bound) => (objective, bound) switch
    {
        ({ } value, { } least) when value == least => 0,
        (0, not null) => 1,
        ({ } value, { } least) => (double)(value - least) / Math.Abs((double)value),
        _ => null,
    };
}
