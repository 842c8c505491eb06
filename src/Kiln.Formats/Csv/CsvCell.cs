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

    /// <summary>A leading apostrophe makes a cell text. Some spreadsheets skip white space before they look for a formula.</summary>
    private static string Defused(string text) => text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;
}
