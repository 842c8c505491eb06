using Kiln.Instances;

namespace Kiln.Formats;

/// <summary>What the times of a problem count.</summary>
public enum TimeUnit
{
    /// <summary>Seconds.</summary>
    Seconds,

    /// <summary>Minutes.</summary>
    Minutes,

    /// <summary>Hours.</summary>
    Hours,

    /// <summary>Days of 24 hours.</summary>
    Days,
}

/// <summary>The units' sizes and spellings.</summary>
internal static class TimeUnits
{
    public static int Seconds(this TimeUnit unit) =>
        unit switch { TimeUnit.Seconds => 1, TimeUnit.Minutes => 60, TimeUnit.Hours => 3600, _ => 86_400 };

    public static string Symbol(this TimeUnit unit) =>
        unit switch { TimeUnit.Seconds => "s", TimeUnit.Minutes => "min", TimeUnit.Hours => "h", _ => "d" };

    public static string Name(this TimeUnit unit) => unit.ToString().ToLowerInvariant();

    /// <summary>For people, such as "2 h 30 min". Days are left out, since not every day has 24 hours.</summary>
    public static string Spell(this TimeUnit unit, decimal length)
    {
        var seconds = Math.Round(Math.Abs(length) * unit.Seconds(), Limits.DecimalPlaces);
        (decimal Count, string Symbol)[] parts =
            [(Math.Floor(seconds / 3600), "h"), (Math.Floor(seconds % 3600 / 60), "min"), (seconds % 60, "s")];
        var spelt = parts.Where(part => part.Count != 0).Select(part => $"{part.Count.Text()} {part.Symbol}").DefaultIfEmpty("0 min");
        return (length < 0 ? "-" : "") + string.Join(' ', spelt);
    }
}
