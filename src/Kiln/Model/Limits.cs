namespace Kiln;

/// <summary>The largest problem that Kiln takes.</summary>
internal static class Limits
{
    public const int Jobs = 1_000_000;
    public const int Operations = 2_000_000;
    public const int Machines = 10_000;
    public const int Dimensions = 32;
    public const int Levels = 12;

    /// <summary>No number may be further from 0.</summary>
    public const decimal Magnitude = 1_000_000_000_000m;

    public const int DecimalPlaces = 9;

    /// <summary>The longest plan, and the largest sum of sizes, counted in the problem's own smallest unit.</summary>
    public const long Ticks = 1_000_000_000_000_000;
}
