namespace Kiln.Search;

/// <summary>The annealer's temperatures for a <see cref="Cooling"/>, taken from what moves cost on the problem at hand.</summary>
internal readonly record struct AnnealingRange(double Hot, double Knee, double Cold)
{
    /// <summary>The dearest tenth of the moves is left out of the mean, since a few ruinous ones would decide it.</summary>
    private const double TypicalShare = 0.9;

    /// <summary>At this share of a typical rise, about one such move in 28 is accepted.</summary>
    private const double HotShare = 0.3;

    /// <summary>A cheap rise is one that this share of all rises stay below.</summary>
    private const double CheapQuantile = 0.05;

    /// <summary>At this share of a cheap rise, only one such move in 4,000 is accepted, so the plan is frozen.</summary>
    private const double ColdShare = 0.12;

    /// <summary>
    /// A warm plan is dearer by about its temperature for each operation. This share of its cost is not worth slow cooling.
    /// </summary>
    private const double NegligibleShare = 0.003;

    /// <summary>For a plan that no sampled move makes dearer. Costs are whole numbers, so the least rise would be 1.</summary>
    public static AnnealingRange Flat => new(Hot: 1, Knee: 0.2, Cold: 0.2);

    /// <summary>Violations are measured in ticks, so their scale is that of the durations.</summary>
    public static AnnealingRange ForViolation(double meanDuration) =>
        new(Hot: 0.5 * meanDuration, Knee: 0.02 * meanDuration, Cold: 0.005 * meanDuration);

    /// <summary>Null if there are no rises.</summary>
    /// <param name="rises">Sampled rises in energy at a good plan, sorted.</param>
    /// <param name="value">That plan's cost at the level being searched.</param>
    /// <param name="operations">How many operations it has.</param>
    public static AnnealingRange? FromRises(List<double> rises, double value, int operations)
    {
        if (rises.Count == 0)
        {
            return null;
        }

        var hot = HotShare * rises.Take(1 + (int)((rises.Count - 1) * TypicalShare)).Average();
        var cold = ColdShare * rises[(int)(CheapQuantile * rises.Count)];
        return new AnnealingRange(hot, Math.Max(cold, NegligibleShare * Math.Abs(value) / operations), cold);
    }
}
