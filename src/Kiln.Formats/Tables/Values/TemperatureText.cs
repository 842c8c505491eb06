using System.Text.RegularExpressions;
using Kiln.Planning;

namespace Kiln.Formats.Tables;

/// <summary>Reads temperatures and rates of heating from text whose decimal mark is a point.</summary>
internal static partial class TemperatureText
{
    private const RegexOptions Loosely = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const string Degrees = @"((°|º|deg(rees?)?\.?)\s*[cfk]?|[cfk℃℉])";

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

    [GeneratedRegex(@"^(?<degrees>-?[0-9.]+)\s*" + Degrees + @"?\s*(/|per\s)\s*(?<unit>[a-z]+)$", Loosely)]
    private static partial Regex Rate();

    [GeneratedRegex(@"\s*(/|per\s)\s*" + Degrees + "$", Loosely)]
    private static partial Regex PerDegree();
}
