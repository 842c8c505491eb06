using Kiln.Planning;

namespace Kiln.Formats.Tables;

/// <summary>What the text above a column says.</summary>
/// <param name="Column">Its meaning.</param>
/// <param name="Unit">What stands in brackets, such as "h" or "kg"; empty if nothing does.</param>
/// <param name="IsVague">Whether the words could well mean something else.</param>
internal sealed record Heading(Column Column, string Unit, bool IsVague)
{
    public const int LongestHeading = 80;

    /// <summary>The text without case, spaces or punctuation.</summary>
    public static string Letters(string text) => ColumnReading.Letters(text);

    /// <summary>Whether the words of a size's heading say that it is a mass.</summary>
    public static bool NamesMass(string text) =>
        text.Contains("weight", StringComparison.OrdinalIgnoreCase) || text.Contains("mass", StringComparison.OrdinalIgnoreCase);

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
            && Units.IsKnown(last))
        {
            yield return (string.Concat(words[..^(Letters(words[^2]) == "in" ? 2 : 1)]), last);
        }
    }

    /// <summary>The unit of time that a heading names, after its words or, as "Hours" does, by itself.</summary>
    public TimeUnit? TimeUnitOf(string text) => Column.Kind is ColumnKind.Period or ColumnKind.Instant
        ? TimeText.ParseUnit(Unit) ?? (Unit == "" && Column.Kind == ColumnKind.Period ? TimeText.ParseUnit(text) : null)
        : null;
}
