namespace Kiln;

/// <summary>The temperatures that an operation tolerates or a machine reaches, both ends included.</summary>
/// <param name="Lowest">The lowest.</param>
/// <param name="Highest">The highest; not below <paramref name="Lowest"/>.</param>
public readonly record struct TemperatureRange(decimal Lowest, decimal Highest)
{
    /// <summary>Exactly one temperature.</summary>
    public TemperatureRange(decimal temperature)
        : this(temperature, temperature)
    {
    }
}
