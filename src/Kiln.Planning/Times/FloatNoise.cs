using Kiln.Instances;

namespace Kiln.Planning;

/// <summary>Recovers the length of time that a program meant when it exported a binary fraction, such as 0.3333333333333333 h.</summary>
internal static class FloatNoise
{
    /// <summary>Spreadsheets keep 15 significant digits, and a few operations can spoil the last.</summary>
    private const decimal RelativeError = 1e-14m;

    /// <summary>
    /// The seconds that a number stands for, if it has more decimal places than Kiln takes and is only a blurred form of a shorter number
    /// or of whole seconds. Null for any other number, which is meant as it stands.
    /// </summary>
    public static decimal? SecondsMeant(decimal value, TimeUnit unit)
    {
        if (value.Scale <= Limits.DecimalPlaces || Decimals.Trim(value).Scale <= Limits.DecimalPlaces)
        {
            return null;
        }

        var noise = Math.Abs(value) * RelativeError;
        var lastPlace = new decimal(1, 0, 0, isNegative: false, Decimals.Trim(value).Scale);
        var seconds = value * unit.Seconds();
        if (Math.Abs(seconds - Math.Round(seconds)) < Math.Max(noise, lastPlace) * unit.Seconds())
        {
            return Math.Round(seconds);
        }

        var shorter = Math.Round(value, Limits.DecimalPlaces);
        return Math.Abs(value - shorter) < noise ? shorter * unit.Seconds() : null;
    }
}
