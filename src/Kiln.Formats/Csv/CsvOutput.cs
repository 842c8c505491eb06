using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace Kiln.Formats.Csv;

/// <summary>Writes tables as comma-separated UTF-8.</summary>
internal static class CsvOutput
{
    /// <summary>A spreadsheet in another locale splits at semicolons or tabs, and what followed one could then start a formula.</summary>
    private static readonly CsvConfiguration Dialect = new(CultureInfo.InvariantCulture)
    {
        ShouldQuote = cell => ConfigurationFunctions.ShouldQuote(cell) || cell.Field.AsSpan().ContainsAny(';', '\t'),
    };

    /// <summary>A row of headings, then a row for each item. Leaves the stream open.</summary>
    public static void Write<T>(Stream stream, IReadOnlyList<(string Heading, Func<T, object?> Value)> columns, IEnumerable<T> items)
    {
        using var csv = new CsvWriter(new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true), Dialect);
        var rows = items.Select(item => columns.Select(column => column.Value(item)));
        foreach (var row in rows.Prepend(columns.Select(column => column.Heading)))
        {
            foreach (var value in row)
            {
                csv.WriteField(CsvCell.Of(value));
            }

            csv.NextRecord();
        }
    }
}
