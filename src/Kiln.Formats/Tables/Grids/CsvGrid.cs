using System.Globalization;
using System.Text;
using System.Text.Unicode;
using CsvHelper;
using CsvHelper.Configuration;
using Kiln.Formats.Csv;
using Kiln.Formats.Files;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Reads a CSV file in whatever encoding and with whatever separator it was saved.</summary>
internal static class CsvGrid
{
    private const string Western = "windows-1252";
    private static readonly string[] Separators = [",", ";", "\t", "|"];

    /// <exception cref="InputException">It is not text, or a quotation mark is never closed.</exception>
    public static Grid Read(string file, ReadOnlyMemory<byte> bytes, string? encoding, List<InputError> notes)
    {
        var text = Decode(file, bytes, encoding, notes).Text().TrimEnd('\u001A');
        var grid = new Grid(file, Path.GetFileNameWithoutExtension(file), [], IsCsv: true);
        var declared = text.AsSpan().TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', not ('\n' or '"') and var mark, ..]
            ? mark.ToString()
            : null;

        // The parser holds a whole row before its cells can be counted.
        if (Separators.Append(declared ?? ",").Any(candidate => text.AsSpan().Count(candidate) > TableLimits.Cells))
        {
            throw new InputException(grid.At(TableLimits.TooManyCells));
        }

        var separator = declared ?? Separators.MaxBy(candidate => Promise(Rows(grid, text, candidate, strict: false)))!;
        grid.Rows.AddRange(Rows(grid, text, separator, strict: true).Skip(declared is null ? 0 : 1));
        return grid;
    }

    /// <summary>The right separator is the one that brings out known headings or, failing that, the widest row.</summary>
    private static (int Headings, int Width) Promise(IEnumerable<GridRow> rows) =>
        rows.Take(Table.MostTitleRows).Select(row => (row.Cells.Count(Layouts.IsHeading), row.Cells.Length)).DefaultIfEmpty().Max();

    private static IEnumerable<GridRow> Rows(Grid grid, string text, string separator, bool strict)
    {
        var broken = false;
        var dialect = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = separator == " " ? [] : [' '],

            // A mark inside a cell, as in 5" pipe, is harmless. One that opens a cell and does not close it swallows what follows.
            BadDataFound = bad => broken |= bad.Field.AsSpan().TrimStart() is ['"', ..],
        };
        using var parser = new CsvParser(new StringReader(text), dialect);
        var size = 0;
        while (parser.Read())
        {
            var cells = Array.ConvertAll(parser.Record!, field => Cell.Typed(CsvCell.Restored(Cell.Trimmed(field))));
            if (broken && strict)
            {
                throw new InputException(grid.At("a quotation mark is out of place or never closed", parser.Row));
            }

            if ((size += cells.Length) > TableLimits.Cells)
            {
                throw new InputException(grid.At(TableLimits.TooManyCells));
            }

            if (Array.Exists(cells, cell => !cell.IsEmpty))
            {
                yield return new GridRow(parser.Row, cells);
            }
        }
    }

    private static TextFile Decode(string file, ReadOnlyMemory<byte> bytes, string? name, List<InputError> notes)
    {
        var encoding = Named(file, name ?? Western);
        var isUnicode = bytes.Span.StartsWith("\uFEFF"u8) || bytes.Span is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..]
            || bytes.Span.Contains((byte)0);
        if (isUnicode || encoding is UTF8Encoding || (name is null && IsMostlyUtf8(bytes.Span)))
        {
            return TextFile.Decode(file, bytes);
        }

        var text = encoding.GetString(bytes.Span);
        if (name is null)
        {
            var sample = text.Split(['\r', '\n', ',', ';', '\t']).First(word => !Ascii.IsValid(word));
            notes.Add(new(file, "", $"the text is not UTF-8, so the code page {Western} was assumed; "
                + $"if {sample.Quoted()} looks wrong, name the right one, as in --encoding windows-1250"));
        }
        else if (text.Contains('\uFFFD', StringComparison.Ordinal))
        {
            throw new InputException(file, "", $"the text is not in the encoding {name.Quoted()}");
        }

        return TextFile.Decode(file, Encoding.UTF8.GetBytes(text));
    }

    /// <summary>A stray byte in UTF-8 is to be reported on its line. Taken as a code page, it would garble every other accent.</summary>
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes) => Utf8.IsValid(bytes)
        || Encoding.UTF8.GetString(bytes).Sum(letter => letter == '\uFFFD' ? -1 : char.IsAscii(letter) ? 0 : 1) >= 0;

    private static Encoding Named(string file, string name)
    {
        var pages = CodePagesEncodingProvider.Instance;
        try
        {
            return int.TryParse(name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, out var number)
                ? pages.GetEncoding(number) ?? Encoding.GetEncoding(number)
                : pages.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                file, "", $"there is no encoding {name.Quoted()}; --encoding takes names such as {Western} or shift_jis");
        }
    }
}
