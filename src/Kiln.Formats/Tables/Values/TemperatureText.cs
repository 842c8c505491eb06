using System.Text.RegularExpressions;
using Kiln.Planning;

namespace Kiln.Formats.Tables;

/// <summary>Reads temperatures and rates of heating from text whose decimal mark is a point.</summary>
internal static partial class TemperatureText
{
    public const string RangeForms = "a temperature such as 860, or a range such as 840-860";

    private const RegexOptions Loosely = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const string Degrees = @"((°|º|deg(rees?)?\.?)\s*[cfk]?|[cfk℃℉])";

    /// <summary>"860", "860 °C", "840-860", "-80 to -60" or "850 ± 10".</summary>
    public static TemperatureRange? ParseRange(string text)
    {
        var match = Range().Match(text);
        decimal? Number(string group) => ExactNumber.Parse(match.Groups[group].Value) is { } value && Math.Abs(value) <= Limits.Magnitude
            ? NumberText.WithoutNoise(value, MidpointRounding.AwayFromZero)
            : null;

        if (Number("first") is not { } first)
        {
            return null;
        }

        if (match.Groups["tolerance"].Success)
        {
            return Number("tolerance") is { } tolerance ? new(first - tolerance, first + tolerance) : null;
        }

        return (match.Groups["second"].Success ? Number("second") : first) is { } second ? new(first, second) : null;
    }

    /// <summary>Whether a cell says that there is no temperature to speak of.</summary>
    public static bool IsNone(string text) =>
        text.ToUpperInvariant() is "-" or "–" or "—" or "N/A" or "NONE" or "ANY" or "RT" or "AMBIENT" or "ROOM";

    public static bool IsScale(string unit) => Scale().IsMatch(unit);

    /// <summary>The scale that some text names: "°C", "°F" or "K". It is null if it names none.</summary>
    public static string? ScaleIn(string text) => NamedScale().Match(text).Groups["scale"].Value.ToUpperInvariant() switch
    {
        "C" or "℃" or "CELSIUS" => "°C",
        "F" or "℉" or "FAHRENHEIT" => "°F",
        "K" or "KELVIN" => "K",
        _ => null,
    };

    /// <summary>A rate such as "120 °C/h" or "2 K/min", or the time for a degree, such as "30 s" or "0.5 min/°C".</summary>
    public static Ramp? ParseRamp(string text)
    {
        var rate = Rate().Match(text.Trim());
        if (rate.Success && !PerDegree().IsMatch(text.Trim()))
        {
            var degrees = ExactNumber.Parse(rate.Groups["degrees"].Value);
            return degrees is null || TimeText.ParseUnit(rate.Groups["unit"].Value) is not { } unit ? null : PerUnit(degrees.Value, unit);
        }

        return TimeText.ParseLength(PerDegree().Replace(text.Trim(), "")) is { } time ? Ramp.PerDegree(time) : null;
    }

    /// <summary>Some degrees in one unit of time. A rate per day is rounded down, which never leaves too little time.</summary>
    public static Ramp PerUnit(decimal degrees, TimeUnit unit) => Ramp.PerHour(Math.Abs(degrees) > Limits.Magnitude ? degrees
        : Math.Round(degrees * TimeUnit.Hours.Seconds() / unit.Seconds(), Limits.DecimalPlaces, MidpointRounding.ToZero));

    [GeneratedRegex(
        @"^(?<first>[-+]?[0-9.]+)\s*" + Degrees + "?"
        + @"\s*((-|–|—|…|~|to|bis)\s*(?<second>[-+]?[0-9.]+)|(±|\+/?-)\s*(?<tolerance>[0-9.]+))?\s*"
        + Degrees + "?$",
        Loosely)]
    private static partial Regex Range();

    [GeneratedRegex("^(" + Degrees + "|celsius|fahrenheit|kelvin)$", Loosely)]
    private static partial Regex Scale();

    [GeneratedRegex(@"(?<=^|[^a-z]|deg)(?<scale>[cfk℃℉]|celsius|fahrenheit|kelvin)(?![a-z])", Loosely)]
    private static partial Regex NamedScale();

    [GeneratedRegex(@"^(?<degrees>-?[0-9.]+)\s*" + Degrees + @"?\s*(/|per\s)\s*(?<unit>[a-z]+)$", Loosely)]
    private static partial Regex Rate();

    [GeneratedRegex(@"\s*(/|per\s)\s*" + Degrees + "$", Loosely)]
    private static partial Regex PerDegree();
}
