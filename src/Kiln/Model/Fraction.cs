using System.Numerics;

namespace Kiln;

/// <summary>An exact number that need not end in decimals, such as a third of an order or a minute's share of a price per hour.</summary>
internal readonly record struct Fraction
{
    /// <summary>The most places that a decimal holds.</summary>
    private const int MostPlaces = 28;

    private static readonly BigInteger LargestDigits = (BigInteger)decimal.MaxValue;

    /// <summary>One less than the denominator, so that the default value is 0.</summary>
    private readonly BigInteger denominatorLessOne;

    /// <param name="numerator">Any number.</param>
    /// <param name="denominator">More than 0.</param>
    public Fraction(BigInteger numerator, BigInteger denominator)
    {
        var common = denominator.IsOne ? denominator : BigInteger.GreatestCommonDivisor(numerator, denominator);
        Numerator = numerator / common;
        denominatorLessOne = (denominator / common) - 1;
    }

    public BigInteger Numerator { get; }

    /// <summary>The least one, and more than 0.</summary>
    public BigInteger Denominator => denominatorLessOne + 1;

    public int Sign => Numerator.Sign;

    public static implicit operator Fraction(decimal value)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        return new((BigInteger)new decimal(bits[0], bits[1], bits[2], value < 0, 0), BigInteger.Pow(10, value.Scale));
    }

    public static Fraction operator +(Fraction one, Fraction other) =>
        new((one.Numerator * other.Denominator) + (other.Numerator * one.Denominator), one.Denominator * other.Denominator);

    public static Fraction operator -(Fraction one, Fraction other) => one + new Fraction(-other.Numerator, other.Denominator);

    public static Fraction operator *(Fraction one, Fraction other) =>
        new(one.Numerator * other.Numerator, one.Denominator * other.Denominator);

    /// <summary>The divisor must be more than 0.</summary>
    public static Fraction operator /(Fraction one, Fraction other) =>
        new(one.Numerator * other.Denominator, one.Denominator * other.Numerator);

    public static BigInteger LeastCommonMultiple(BigInteger one, BigInteger other) =>
        one / BigInteger.GreatestCommonDivisor(one, other) * other;

    /// <summary>The largest number of which every value is a whole multiple; 1 if all are 0.</summary>
    public static Fraction CommonFactor(IEnumerable<Fraction> values)
    {
        var numerator = BigInteger.Zero;
        var denominator = BigInteger.One;
        foreach (var value in values)
        {
            numerator = BigInteger.GreatestCommonDivisor(numerator, value.Numerator);
            denominator = LeastCommonMultiple(denominator, value.Denominator);
        }

        return new(numerator.IsZero ? 1 : numerator, denominator);
    }

    /// <summary>The same number if a decimal can hold it, and else the nearest with <see cref="Limits.DecimalPlaces"/> places.</summary>
    /// <exception cref="OverflowException">It is too large for a decimal.</exception>
    public decimal ToDecimal()
    {
        var magnitude = BigInteger.Abs(Numerator);
        var ends = (BigInteger.Pow(10, MostPlaces) % Denominator).IsZero;
        for (var places = ends ? MostPlaces : Limits.DecimalPlaces; places >= 0; places--)
        {
            var digits = ((2 * magnitude * BigInteger.Pow(10, places)) + Denominator) / (2 * Denominator);
            if (digits <= LargestDigits)
            {
                return Decimals.Trim((decimal)(Sign * digits) * new decimal(1, 0, 0, false, (byte)places));
            }
        }

        throw new OverflowException();
    }

    public override string ToString() => FormattableString.Invariant($"{Numerator}/{Denominator}");
}
