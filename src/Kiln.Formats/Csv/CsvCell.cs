using System.Globalization;
using Kiln.Instances;

namespace Kiln.Formats.Csv;

/// <summary>How values are spelled in a CSV file. All text goes through here, so none becomes a formula in a spreadsheet.</summary>
internal static class CsvCell
{
    /// <summary>Numbers stay numbers, negative ones too, and read the same in every locale. Null is an empty cell.</summary>
    public static string Of(object? value) => value switch
    {
        null => "",
        bool flag => flag ? "1" : "0",
        decimal number => number.Text(),
        int or long or double => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        _ => Defused(value.ToString() ?? ""),
    };

    /// <summary>Undoes <see cref="Of"/>, and also the <c>="007"</c> with which exports keep a cell's zeros.</summary>
    public static string Restored(string cell) => cell is ['\'', .. var text] && LooksLikeFormula(text) ? text
        : cell is ['=', '"', .. var literal, '"'] && !literal.Contains('"', StringComparison.Ordinal) ? literal
        : cell;

    /// <summary>A leading apostrophe makes a cell text. Some spreadsheets skip white space before they look for a formula.</summary>
    private static string Defused(string text) => LooksLikeFormula(text) ? $"'{text}" : text;

    /// <summary>Text that already starts like a defused formula gets another apostrophe, so that reading takes off just that one.</summary>
    private static bool LooksLikeFormula(string text) => text.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..];
}
