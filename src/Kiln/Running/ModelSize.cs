namespace Kiln;

/// <summary>The size of a mathematical model, before the solver simplifies it.</summary>
/// <param name="Variables">All variables.</param>
/// <param name="Integers">Those that must be whole numbers.</param>
/// <param name="Constraints">The constraints.</param>
public sealed record ModelSize(int Variables, int Integers, int Constraints);
