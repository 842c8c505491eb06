using System.Globalization;
using System.Text;
using System.Xml;

namespace Kiln.Formats.Tables;

/// <summary>
/// Streams the cells out of an .xlsx file. ClosedXML takes seconds to load a large one, and ExcelDataReader gives an error value or a
/// formula without a stored value as an empty cell, which would silently drop a due date.
/// </summary>
internal sealed class WorkbookGrids : IDisposable
{
    private const int MostColumns = 16_384;

    private readonly string file;
    private readonly WorkbookPackage package;
    private readonly Formulas formulas;
    private readonly List<string> strings = [];
    private readonly List<CellFormat> styles = [];
    private readonly StringBuilder buffer = new();
    private long size;

    private WorkbookGrids(string file, ReadOnlyMemory<byte> bytes)
    {
        this.file = file;
        package = new WorkbookPackage(file, bytes);
        formulas = new Formulas(bytes, package.Megabytes);
    }

    /// <exception cref="InputException">It is no workbook, or one that is damaged, encrypted or too large.</exception>
    public static List<Grid> Read(string file, ReadOnlyMemory<byte> bytes)
    {
        try
        {
            using var workbook = new WorkbookGrids(file, bytes);
            return workbook.Sheets();
        }
        catch (Exception exception) when (exception is InvalidDataException or XmlException or FormatException or OverflowException
            or InvalidOperationException or ArgumentException or IOException or NotSupportedException)
        {
            throw new InputException(
                file, "", "the file is damaged, or is no workbook; open it in your spreadsheet program and save it as .xlsx");
        }
    }

    public void Dispose()
    {
        package.Dispose();
        formulas.Dispose();
    }

    private static int Whole(string? text) => int.Parse(text ?? "0", CultureInfo.InvariantCulture);

    /// <summary>Reads a reference such as <c>AB12</c>. The column counts from 0.</summary>
    private static (int Column, int Row) Position(ReadOnlySpan<char> reference)
    {
        var (column, letters) = (0, 0);
        for (; letters < reference.Length && char.IsAsciiLetterUpper(reference[letters]); letters++)
        {
            column = (column * 26) + reference[letters] - 'A' + 1;
        }

        return column is > 0 and <= MostColumns
            ? (column - 1, int.Parse(reference[letters..], CultureInfo.InvariantCulture))
            : throw new InvalidDataException();
    }

    private List<Grid> Sheets()
    {
        var main = package.Links("").First(link => link.Type == "officeDocument").Part;
        var (links, outline) = (package.Links(main), package.Outline(main).ConvertAll(item => item.Element));
        var from1904 = outline.Exists(element => (string?)element.Attribute("date1904") is "1" or "true");
        links.FindAll(link => link.Type == "sharedStrings").ForEach(link => ReadStrings(link.Part));
        links.FindAll(link => link.Type == "styles").ForEach(link => ReadStyles(link.Part, from1904));
        var sheets = new List<Grid>();
        foreach (var sheet in outline.Where(element => element.Name == "sheet"))
        {
            var link = links.First(link => link.Id == (string?)sheet.Attribute("id"));
            if (link.Type == "worksheet")
            {
                var isHidden = (string?)sheet.Attribute("state") is "hidden" or "veryHidden";
                sheets.Add(new Grid(file, (string?)sheet.Attribute("name") ?? "", [], IsCsv: false) { IsHidden = isHidden });
                ReadSheet(link.Part, sheets[^1]);
            }
        }

        return sheets;
    }

    private void ReadStrings(string part)
    {
        using var xml = package.Read(part);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "si" })
            {
                Count(strings.Count >= TableLimits.Cells ? TableLimits.Cells : 0);
                strings.Add(Contents(xml).Value ?? "");
            }
        }
    }

    private void ReadStyles(string part, bool from1904)
    {
        var (codes, formats) = (new Dictionary<int, string>(), new Dictionary<int, CellFormat>());
        foreach (var (section, element) in package.Outline(part))
        {
            var id = Whole((string?)element.Attribute("numFmtId"));
            if (section == "numFmts" && (string?)element.Attribute("formatCode") is { } code)
            {
                codes[id] = code;
            }
            else if (section == "cellXfs" && element.Name == "xf")
            {
                styles.Add(formats[id] = formats.GetValueOrDefault(id)
                    ?? new(codes.GetValueOrDefault(id) ?? CellFormat.BuiltIn(id), from1904));
            }
        }
    }

    private void ReadSheet(string part, Grid grid)
    {
        using var xml = package.Read(part);
        var (cells, row, column, isHidden) = (new List<Cell>(), 0, -1, false);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                row = xml["r"] is { } number ? Whole(number) : row + 1;
                (column, isHidden) = (-1, xml["hidden"] is "1" or "true");
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml["r"] is { } reference ? Position(reference).Column : column + 1;
                if (ReadCell(xml, grid.Name, row, column) is { IsEmpty: false } cell)
                {
                    cells.AddRange(Enumerable.Repeat(Cell.Empty, column - cells.Count));
                    cells.Add(cell);
                }
            }
            else if (xml is { NodeType: XmlNodeType.EndElement, LocalName: "row" } && cells.Count > 0)
            {
                Count(cells.Count);
                grid.Rows.Add(new GridRow(row, [.. cells], isHidden));
                cells.Clear();
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "mergeCell" } && xml["ref"]?.Split(':') is [var first, var last])
            {
                FillDown(grid.Rows, Position(first), Position(last).Row);
            }
        }
    }

    /// <summary>A cell that is merged over several rows is stored in the first, and means them all.</summary>
    private void FillDown(List<GridRow> rows, (int Column, int Row) first, int lastRow)
    {
        var top = rows.BinarySearch(new(first.Row, []), Comparer<GridRow>.Create((one, other) => one.Number.CompareTo(other.Number)));
        for (var index = top + 1; top >= 0 && index < rows.Count && rows[index].Number <= lastRow; index++)
        {
            var row = rows[index];
            var width = Math.Max(row.Cells.Length, first.Column + 1);
            Count(width - row.Cells.Length + 1);
            rows[index] = width == row.Cells.Length
                ? row
                : row with { Cells = [.. Enumerable.Range(0, width).Select(column => row[column])] };
            rows[index].Cells[first.Column] = rows[top][first.Column];
        }
    }

    private Cell ReadCell(XmlReader xml, string sheet, int row, int column)
    {
        var (type, format) = (xml["t"], styles.ElementAtOrDefault(Whole(xml["s"])) ?? CellFormat.General);
        var (value, formula) = Contents(xml);
        return (type, value) switch
        {
            (_, null) or (not "str", "") when formula is not null => formulas.Evaluate(sheet, row, column, formula, format),
            (_, null or "") => Cell.Empty,
            ("s", _) => Cell.Typed(strings[Whole(value)]),
            ("str" or "inlineStr", _) => Cell.Typed(value),
            ("b", _) => new(value == "1" ? "TRUE" : "FALSE"),
            ("e", _) => new(value, CellKind.Error),
            ("d", _) => format.Of(DateTime.Parse(value, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind)),
            _ => format.Of(double.Parse(value, CultureInfo.InvariantCulture)),
        };
    }

    /// <summary>
    /// The value and the formula inside a cell or a shared string, whose text may come in runs, with phonetic hints between.
    /// </summary>
    private (string? Value, string? Formula) Contents(XmlReader xml)
    {
        var (depth, element, isHint, hasValue) = (xml.Depth, "", false, false);
        string? formula = null;
        buffer.Clear();
        for (var open = !xml.IsEmptyElement; open && xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : "";
                isHint = xml.Depth > depth + 1 && isHint || element == "rPh";
                hasValue |= element is "v" or "t";
                formula ??= element == "f" ? "" : null;
                element = xml.IsEmptyElement ? "" : element;
            }
            else if (element == "f")
            {
                formula = xml.Value;
            }
            else if (element is "v" or "t" && !isHint)
            {
                buffer.Append(xml.Value);
            }
        }

        return (hasValue ? XmlConvert.DecodeName(buffer.ToString()) : null, formula);
    }

    private void Count(int cells)
    {
        if ((size += cells) > TableLimits.Cells)
        {
            throw new InputException(file, "", TableLimits.TooManyCells);
        }
    }
}
