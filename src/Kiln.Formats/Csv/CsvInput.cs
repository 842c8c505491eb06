using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Kiln.Formats.Files;

namespace Kiln.Formats.Csv;

/// <summary>One row of a CSV file, and the line on which it ends.</summary>
internal sealed record CsvRow(int Line, string[] Cells)
{
    /// <summary>Empty if the row has no such column.</summary>
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";
}

/// <summary>Reads comma-separated text.</summary>
internal static class CsvInput
{
    /// <summary>The rows that are not blank, headings included, with each cell trimmed.</summary>
    /// <exception cref="InputException">A quotation mark is out of place.</exception>
    public static List<CsvRow> Read(TextFile file)
    {
        var dialect = new CsvConfiguration(CultureInfo.InvariantCulture) { TrimOptions = TrimOptions.Trim };
        using var parser = new CsvParser(new StringReader(file.Text()), dialect);
        var rows = new List<CsvRow>();
        try
        {
            while (parser.Read())
            {
                if (parser.Record is { } cells && Array.Exists(cells, cell => cell.Length > 0))
                {
                    rows.Add(new CsvRow(parser.RawRow, cells));
                }
            }
        }
        catch (BadDataException)
        {
            throw new InputException(file.Name, $"line {parser.RawRow}", "a quotation mark is out of place or never closed");
        }

        return rows;
    }
}
