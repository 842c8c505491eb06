using Kiln.Formats.Plant;

namespace Kiln.Formats.Tables;

/// <summary>What the text above a column says.</summary>
/// <param name="Column">Its meaning.</param>
/// <param name="Unit">What stands in brackets, such as "h" or "kg"; empty if nothing does.</param>
/// <param name="IsVague">Whether the words could well mean something else.</param>
internal sealed record Heading(Column Column, string Unit, bool IsVague)
{
    private const int LongestHeading = 80;

    /// <summary>The text without case, spaces or punctuation.</summary>
    public static string Letters(string text) =>
        string.Concat(text.Replace("#", "no", StringComparison.Ordinal).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static bool IsMass(string unit) => Letters(unit) is "kg" or "kgs" or "g" or "t" or "lb" or "lbs" or "tons" or "tonnes";

    public static bool IsUnit(string word) => TimeText.ParseUnit(word) is not null || IsMass(word) || Dimension(word) == "pieces";

    /// <summary>One spelling for the units that have many.</summary>
    public static string Dimension(string unit) => Letters(unit) switch
    {
        "pc" or "pcs" or "piece" or "pieces" or "ea" or "each" => "pieces",
        "kg" or "kgs" => "kg",
        "lb" or "lbs" => "lb",
        _ => unit.ToLowerInvariant(),
    };

    /// <summary>The ways to part a heading into words and a unit: "Time (h)", "Time [h]", "time_h", "Time in hours".</summary>
    public static IEnumerable<(string Words, string Unit)> Readings(string text)
    {
        if (text.Length > LongestHeading)
        {
            yield break;
        }

        text = Cell.Narrowed(text);
        yield return (text, "");
        if (text.IndexOfAny(['(', '[']) is > 0 and var bracket)
        {
            var unit = text[(bracket + 1)..].Split(')', ']')[0].Trim();
            yield return (text[..bracket], (unit.StartsWith("in ", StringComparison.OrdinalIgnoreCase) ? unit[3..] : unit).TrimEnd('.'));
        }
        else if (text.Split([' ', '_', '/', ',', '-', '.', '\n'], StringSplitOptions.RemoveEmptyEntries) is [_, .., var last] words
            && IsUnit(last))
        {
            yield return (string.Concat(words[..^(Letters(words[^2]) == "in" ? 2 : 1)]), last);
        }
    }

    /// <summary>The unit of time that a heading names, after its words or, as "Hours" does, by itself.</summary>
    public TimeUnit? TimeUnitOf(string text) => Column.Kind is ColumnKind.Period or ColumnKind.Instant
        ? TimeText.ParseUnit(Unit) ?? (Unit == "" && Column.Kind == ColumnKind.Period ? TimeText.ParseUnit(text) : null)
        : null;
}
