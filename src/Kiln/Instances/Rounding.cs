namespace Kiln.Instances;

/// <summary>
/// Turns a bound computed in floating point into a whole number that is still a bound. It rounds up, after allowing for more error
/// than a sum of millions of terms of one sign can gather.
/// </summary>
internal static class Rounding
{
    private const double AbsoluteError = 1e-6;

    /// <summary>Each addition errs by about 1e-16 of the sum.</summary>
    private const double RelativeError = 1e-9;

    public static Int128 Up(double bound) => (Int128)Ceiling(bound);

    /// <summary>For times and counts, where it is quicker.</summary>
    public static long UpToLong(double bound) => (long)Ceiling(bound);

    private static double Ceiling(double bound) => Math.Ceiling(bound - AbsoluteError - (Math.Abs(bound) * RelativeError));
}
