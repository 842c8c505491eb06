using System.Xml;
using Kiln.Formats.Files;

namespace Kiln.Formats.Tables;

/// <summary>
/// Streams the cells out of an .xlsx file. No library does this job. ExcelDataReader 3.6 gives a formula without a stored value, and
/// an error value, just as it gives an empty cell, which would silently drop a due date. The Open XML SDK hands over the raw cells, so
/// strings, formats and dates would still be read here, and it allocates over three times as much. Both read a part that fails its
/// checksum. ClosedXML takes seconds to load a large workbook.
/// </summary>
internal sealed class WorkbookGrids(string file, Workbook workbook, Formulas formulas)
{
    private static readonly Comparer<GridRow> ByNumber = Comparer<GridRow>.Create((one, other) => one.Number.CompareTo(other.Number));

    private long cellCount;
    private long letterCount;

    /// <exception cref="InputException">It is no workbook, or one that is damaged, encrypted or too large.</exception>
    public static List<Grid> Read(string file, ReadOnlyMemory<byte> bytes)
    {
        try
        {
            using var package = new WorkbookPackage(file, bytes);
            var workbook = new Workbook(package);
            using var formulas = new Formulas(workbook);
            return workbook.Sheets.ConvertAll(new WorkbookGrids(file, workbook, formulas).Read);
        }
        catch (Exception exception) when (exception is InvalidDataException or XmlException or FormatException or OverflowException
            or InvalidOperationException or ArgumentException or IOException or NotSupportedException)
        {
            throw new InputException(
                file, "", "the file is damaged, or is no workbook; open it in your spreadsheet program and save it as .xlsx");
        }
    }

    private Grid Read((string Name, string Part, bool IsHidden) sheet)
    {
        using var part = workbook.Open(sheet.Part);
        var (rows, cells, last) = (new List<GridRow>(), new List<Cell>(), default(StoredCell));
        foreach (var stored in part.Cells())
        {
            if (stored.Row != last.Row)
            {
                EndRow();
            }

            last = stored;
            var value = workbook.LacksValue(stored) ? formulas.ValueOf(sheet.Name, stored) : workbook.ValueOf(stored);
            if (workbook.FormatOf(stored).Show(value) is { IsEmpty: false } cell)
            {
                Count(stored.Column + 1 - cells.Count, cell);
                cells.AddRange(Enumerable.Repeat(Cell.Empty, stored.Column - cells.Count));
                cells.Add(cell);
            }
        }

        EndRow();
        part.Merges.ForEach(merge => FillDown(rows, merge.First, merge.LastRow));
        return new Grid(file, sheet.Name, rows, IsCsv: false) { IsHidden = sheet.IsHidden };

        void EndRow()
        {
            if (cells.Count > 0)
            {
                rows.Add(new GridRow(last.Row, [.. cells], last.IsHidden));
                cells.Clear();
            }
        }
    }

    /// <summary>A cell that is merged over several rows is stored in the first, and means them all.</summary>
    private void FillDown(List<GridRow> rows, (int Row, int Column) first, int lastRow)
    {
        var top = rows.BinarySearch(new(first.Row, []), ByNumber);
        for (var index = top + 1; top >= 0 && index < rows.Count && rows[index].Number <= lastRow; index++)
        {
            var (row, cell) = (rows[index], rows[top][first.Column]);
            var width = Math.Max(row.Cells.Length, first.Column + 1);
            Count(width - row.Cells.Length + 1, cell);
            rows[index] = width == row.Cells.Length
                ? row
                : row with { Cells = [.. Enumerable.Range(0, width).Select(column => row[column])] };
            rows[index].Cells[first.Column] = cell;
        }
    }

    /// <summary>Cells share strings and skip columns, so a small file can stand for a huge grid.</summary>
    private void Count(int cells, Cell filled)
    {
        (cellCount, letterCount) = (cellCount + cells, letterCount + filled.Text.Length);
        if (cellCount > TableLimits.Cells || letterCount > TextFile.MostBytes)
        {
            throw cellCount > TableLimits.Cells ? new InputException(file, "", TableLimits.TooManyCells) : TextFile.TooLarge(file);
        }
    }
}
