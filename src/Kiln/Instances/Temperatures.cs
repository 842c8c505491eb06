namespace Kiln.Instances;

/// <summary>A <see cref="TemperatureRange"/> in whole numbers.</summary>
internal readonly record struct Temperatures(int Lowest, int Highest)
{
    /// <summary>Stands for the set point of a batch in which no member has a temperature.</summary>
    public const int NoSetPoint = int.MinValue;

    /// <summary>The range of an operation or a machine that states none.</summary>
    public static Temperatures Any => new(NoSetPoint, int.MaxValue);

    public bool IsEmpty => Lowest > Highest;

    /// <summary>What is in both ranges. A batch's set point is the lowest of what all its members have in common.</summary>
    public Temperatures And(Temperatures other) => new(Math.Max(Lowest, other.Lowest), Math.Min(Highest, other.Highest));
}
