using System.Text.RegularExpressions;

namespace Kiln.Formats.Tables;

/// <summary>A comma after a format's digits divides what is shown by 1,000: with <c>0.0," t"</c>, 800 shows as 0.8 t.</summary>
internal static partial class ScaledUnits
{
    private static readonly Dictionary<string, string> Thousandths = new(StringComparer.OrdinalIgnoreCase)
    {
        ["t"] = "kg",
        ["to"] = "kg",
        ["tonne"] = "kg",
        ["tonnes"] = "kg",
        ["kg"] = "g",
        ["km"] = "m",
        ["m³"] = "l",
        ["m3"] = "l",
        ["l"] = "ml",
        ["MW"] = "kW",
        ["kW"] = "W",
    };

    /// <summary>The unit of the stored number; null if the text only says how it is scaled, as in 12k.</summary>
    /// <param name="shown">The text beside the number.</param>
    /// <param name="thousands">How many times the number is divided by 1,000.</param>
    public static string? Stored(string shown, int thousands)
    {
        if (thousands == 0)
        {
            return shown;
        }

        if (Multiplier().Match(shown) is { Success: true } multiplier)
        {
            return multiplier.Length == shown.Length ? null : shown[multiplier.Length..];
        }

        return Stored(Thousandths.GetValueOrDefault(shown) ?? $"thousandths of {shown}", thousands - 1);
    }

    [GeneratedRegex(@"^(k|K|M|Mio|Tsd|thousand|million|千)\.?(\s+|$|(?=\p{Sc}))", RegexOptions.ExplicitCapture)]
    private static partial Regex Multiplier();
}
