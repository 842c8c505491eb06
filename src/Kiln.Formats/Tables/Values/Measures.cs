using System.Globalization;
using System.Text.RegularExpressions;
using Kiln.Planning;

namespace Kiln.Formats.Tables;

/// <summary>The units of temperature, power and price in headings and cells.</summary>
internal static partial class Measures
{
    private const RegexOptions Loosely = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;
    private const string Money = @"(\p{Sc}|eur|usd|gbp|chf|pln|czk|sek|nok|dkk|euros?|cents?|ct|c|p|pence|rp|öre|øre)";

    /// <summary>Parts a heading whose unit stands without brackets, as in "Temperature °C", "power_kw" or "Price EUR/MWh".</summary>
    public static (string Words, string Unit)? Split(string heading) =>
        TrailingUnit().Match(heading) is { Success: true, Index: > 0 } match ? (heading[..match.Index], match.Groups["unit"].Value) : null;

    /// <summary>How many kW a unit is. It is null for what is no unit of power, and 1 if none is named.</summary>
    public static decimal? Kilowatts(string unit) => unit.ToUpperInvariant() switch
    {
        "" or "KW" => 1,
        "MW" => 1000,
        "W" => 0.001m,
        _ => null,
    };

    /// <summary>The kWh that a heading's price is for; null if it names none.</summary>
    public static decimal? KilowattHours(string text) => Energy().Match(text).Value.ToUpperInvariant() switch
    {
        "KWH" => 1,
        "MWH" => 1000,
        _ => null,
    };

    /// <summary>Whether a price is in hundredths of its currency, as in "ct/kWh".</summary>
    public static bool IsInCents(string text) => Cents().IsMatch(text);

    /// <summary>The number in a cell such as "€ 0.30" or "30 ct/kWh".</summary>
    public static string WithoutMoney(string text) => MoneyUnit().Replace(text, "").Trim();

    /// <summary>For how many pieces a time is, as in "min/100 pcs".</summary>
    public static int PiecesIn(string text) => PieceCount().Match(text) is { Success: true } match
        ? int.Parse(match.Groups["count"].Value.Where(char.IsAsciiDigit).ToArray(), CultureInfo.InvariantCulture)
        : 1;

    /// <summary>Whether a heading's unit suits its column, so that "Cooling (min)" is not taken for a rate.</summary>
    public static bool Suits(Column column, string unit) => unit == "" || column.Kind switch
    {
        ColumnKind.Temperature => TemperatureText.IsScale(unit),
        ColumnKind.Ramp => TemperatureText.ParseRamp($"1 {unit}") is not null && TimeText.ParseUnit(unit) is null,
        ColumnKind.Power => Kilowatts(unit) is not null,
        _ => true,
    };

    [GeneratedRegex(
        @"([\s_,]+|(?=[°º℃℉]))(in[\s_]+)?(?<unit>(([°º]|deg[\s_]?)[cf]?|[cfk℃℉])(\s*/\s*(h|hr|min))?|[km]?w|"
        + Money + @"?[\s_]*(/|per[\s_])?\s*[km]wh)$",
        Loosely)]
    private static partial Regex TrailingUnit();

    [GeneratedRegex("[km]wh", Loosely)]
    private static partial Regex Energy();

    [GeneratedRegex(@"¢|(?<!\p{L})(cents?|ct|c|p|pence|rp|öre|øre)(?!\p{L})", Loosely)]
    private static partial Regex Cents();

    [GeneratedRegex(@"^" + Money + @"(?!\p{L})|" + Money + @"?\s*((/|per\s)\s*[km]wh)?$", Loosely)]
    private static partial Regex MoneyUnit();

    [GeneratedRegex(@"(/|\b(per|pro|je|par)\s)\s*(?<count>[1-9][0-9]{0,6})(?![0-9])", Loosely)]
    private static partial Regex PieceCount();
}
