namespace Kiln;

/// <summary>The largest problem that Kiln takes.</summary>
internal static class Limits
{
    public const int Jobs = 1_000_000;
    public const int Operations = 2_000_000;
    public const int Machines = 10_000;
    public const int Dimensions = 32;
    public const int Levels = 12;
    public const int Resources = 10_000;

    /// <summary>The periods of all the resources together.</summary>
    public const int SupplyPeriods = 1_000_000;

    /// <summary>The needs of one machine or one job.</summary>
    public const int Needs = 1_000;

    public const int Links = 1_000_000;

    /// <summary>A link between two split orders counts once for each pair of their lots.</summary>
    public const int LinkedPairs = 5_000_000;

    public const int TariffSteps = 1_000_000;

    /// <summary>No number may be further from 0.</summary>
    public const decimal Magnitude = 1_000_000_000_000m;

    public const int DecimalPlaces = 9;

    /// <summary>The longest plan, and the largest sum of sizes, counted in the problem's own smallest unit.</summary>
    public const long Ticks = 1_000_000_000_000_000;
}
