namespace Kiln;

/// <summary>How messages about a problem speak, so that one which was written in dates is answered in dates.</summary>
/// <param name="Instant">Spells a point in time.</param>
/// <param name="Length">Spells a length of time.</param>
/// <param name="Remedy">For a job that fits no machine, a clause that says what its file could do about it, or null.</param>
internal sealed record Phrasing(Func<decimal, string> Instant, Func<decimal, string> Length, Func<string, string?>? Remedy = null)
{
    public static Phrasing Plain { get; } = new(Decimals.Text, Decimals.Text);
}
