using System.Globalization;

namespace Kiln.Planning;

/// <summary>Reads numbers without ever rounding them.</summary>
internal static class ExactNumber
{
    /// <summary>Any number of this many digits fits a decimal.</summary>
    private const int SafeDigits = 28;

    /// <summary>Null if the text is no number, or one that a decimal cannot hold exactly.</summary>
    public static decimal? Parse(ReadOnlySpan<char> text)
    {
        if (!decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
        {
            return null;
        }

        var exponent = text.IndexOfAny('e', 'E');
        var isExact = (exponent < 0 && text.Length <= SafeDigits)
            || SignificantDigits(exponent < 0 ? text : text[..exponent]) == SignificantDigits(value.ToString(CultureInfo.InvariantCulture));
        return isExact ? value : null;
    }

    private static string SignificantDigits(ReadOnlySpan<char> text) =>
        text.Trim("+-0.").ToString().Replace(".", "", StringComparison.Ordinal);
}
