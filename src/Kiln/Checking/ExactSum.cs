using System.Numerics;

namespace Kiln.Checking;

/// <summary>A decimal sum rounds beyond 28 digits, which could let a time that is wrong only in its last places pass.</summary>
internal static class ExactSum
{
    /// <summary>The sign of <paramref name="time"/> + <paramref name="span"/> − <paramref name="other"/>, without rounding.</summary>
    public static int Compare(decimal time, decimal span, decimal other)
    {
        var sum = time + span;
        return sum.Scale >= Math.Max(time.Scale, span.Scale) ? sum.CompareTo(other) : (Whole(time) + Whole(span) - Whole(other)).Sign;
    }

    /// <summary>The value times 10^28.</summary>
    private static BigInteger Whole(decimal value)
    {
        var bits = decimal.GetBits(value);
        return (BigInteger)new decimal(bits[0], bits[1], bits[2], value < 0, 0) * BigInteger.Pow(10, 28 - value.Scale);
    }
}
