namespace Kiln.Instances;

/// <summary>
/// Turns a bound computed in floating point into a whole number that is still a bound. It rounds up, after allowing for more error
/// than a sum of millions of terms of one sign can gather.
/// </summary>
internal static class Rounding
{
    public static Int128 Up(double bound) => (Int128)Ceiling(bound);

    /// <summary>For times and counts, where it is quicker.</summary>
    public static long UpToLong(double bound) => (long)Ceiling(bound);

    private static double Ceiling(double bound) => Math.Ceiling(bound - 1e-6 - (Math.Abs(bound) * 1e-9));
}
