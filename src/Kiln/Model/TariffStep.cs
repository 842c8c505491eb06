namespace Kiln;

/// <summary>The price of energy from a time until the next step. The last step lasts for ever.</summary>
/// <param name="From">When it begins. The first step begins at 0, and the times rise.</param>
/// <param name="Price">It may be negative.</param>
public readonly record struct TariffStep(decimal From, decimal Price);
