namespace Kiln.Bounds.Lagrangian;

/// <summary>A machine type that can run an operation, and what the operation pays there.</summary>
/// <param name="Type">The machine type h.</param>
/// <param name="Duration">The processing time P.</param>
/// <param name="Share">The part v/V of a machine that it fills; 1 on a standard machine.</param>
/// <param name="Row">The row of multipliers that it pays: π of the type, or γ of its group.</param>
/// <param name="Slots">For how many slots from its beginning it pays.</param>
/// <param name="Amount">How much of each of those slots it takes.</param>
internal readonly record struct Choice(int Type, long Duration, double Share, int Row, long Slots, double Amount);
