using System.Text.RegularExpressions;

namespace Kiln.Formats.Tables;

/// <summary>Numbers as text, with the decimal and thousands marks of any locale.</summary>
internal static partial class NumberText
{
    /// <summary>The decimal places that a converted or multiplied number keeps.</summary>
    public const int ConvertedPlaces = 6;

    /// <summary>Nobody types this many significant digits, and a binary float has at least this many that are right.</summary>
    private const int FloatDigits = 13;

    /// <summary>
    /// A number that a program printed from a binary float, such as 0.30000000000000004, with no more decimal places than Kiln takes. Any
    /// other stays as it is.
    /// </summary>
    public static decimal WithoutNoise(decimal value, MidpointRounding rounding)
    {
        value = Decimals.Trim(value);
        if (value.Scale <= Limits.DecimalPlaces)
        {
            return value;
        }

        var noise = Decimals.Text(value).TrimStart('-', '0', '.').Count(char.IsAsciiDigit) - FloatDigits;
        if (noise < 0)
        {
            return value;
        }

        var meant = Math.Round(value, Math.Max(value.Scale - noise, 0));
        return Decimals.Trim(Math.Round(meant, Limits.DecimalPlaces, rounding));
    }

    /// <summary>The text with each number in it spelt with a point and no grouping; null if one cannot be read with this mark.</summary>
    public static string? Plain(string text, DecimalMark mark)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return text;
        }

        var (point, fits) = (mark == DecimalMark.Point ? '.' : ',', true);
        var plain = Digits().Replace(text.Replace('\u2212', '-'), number =>
        {
            var parts = number.Value.Split(point);
            fits &= parts.Length <= 2 && Grouped().IsMatch(parts[0]) && (parts.Length == 1 || parts[1].All(char.IsAsciiDigit));
            return string.Join('.', parts.Select(part => string.Concat(part.Where(char.IsAsciiDigit))));
        });
        return fits ? plain : null;
    }

    /// <summary>The one mark with which the text makes sense, as for 1,5 or 1.234.567; null if both do or neither does.</summary>
    public static DecimalMark? Clue(string text) => (Plain(text, DecimalMark.Point), Plain(text, DecimalMark.Comma)) switch
    {
        (not null, null) => DecimalMark.Point,
        (null, not null) => DecimalMark.Comma,
        _ => null,
    };

    /// <summary>Whether the mark decides its value, as for 1.234.</summary>
    public static bool IsAmbiguous(string text) =>
        (Plain(text, DecimalMark.Point), Plain(text, DecimalMark.Comma)) is ({ } one, { } other) && one != other;

    [GeneratedRegex(@"[.,]?[0-9]+([.,'’][0-9]+|[ \u00A0\u202F\u2009][0-9]{3}(?![0-9]))*")]
    private static partial Regex Digits();

    /// <summary>No groups, groups of three, or the Indian groups of two that end in one of three.</summary>
    [GeneratedRegex(@"^([0-9]*|[1-9][0-9]{0,2}(?<mark>[^0-9])([0-9]{3}\k<mark>)*[0-9]{3}|[1-9][0-9]?,([0-9]{2},)+[0-9]{3})$")]
    private static partial Regex Grouped();
}
