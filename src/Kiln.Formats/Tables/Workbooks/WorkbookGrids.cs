using System.Xml;
using Kiln.Formats.Files;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>
/// Streams the cells out of an .xlsx file. No library does this job. ExcelDataReader 3.6 gives a formula without a stored value, and
/// an error value, just as it gives an empty cell, which would silently drop a due date. The Open XML SDK hands over the raw cells, so
/// strings, formats and dates would still be read here, and it allocates over three times as much. Both read a part that fails its
/// checksum. ClosedXML takes seconds to load a large workbook.
/// </summary>
internal sealed class WorkbookGrids(string file, Workbook workbook, Remarks remarks)
{
    private const string OpenAndSave = "open the workbook in your spreadsheet program and save it";

    private static readonly Comparer<GridRow> ByNumber = Comparer<GridRow>.Create((one, other) => one.Number.CompareTo(other.Number));

    private readonly Calculator calculator = new(workbook);
    private long cellCount;
    private long letterCount;

    /// <exception cref="InputException">It is no workbook, or one that is damaged, encrypted or too large.</exception>
    public static List<Grid> Read(string file, ReadOnlyMemory<byte> bytes, Remarks remarks)
    {
        try
        {
            using var package = new WorkbookPackage(file, bytes);
            var workbook = new Workbook(package);
            foreach (var name in workbook.SheetsWithoutPart)
            {
                var remark = new InputError(file, "", $"the hidden sheet {name.Quoted()} is listed, but its cells are not in the file");
                var isMissed = Layouts.All.Any(layout => layout.IsNamed(name));
                (isMissed ? remarks.Warnings : remarks.Notes).Add(remark);
            }

            return workbook.Sheets.ConvertAll(new WorkbookGrids(file, workbook, remarks).Read);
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
        var grid = new Grid(file, sheet.Name, rows, IsCsv: false) { IsHidden = sheet.IsHidden };
        var calculated = new List<(int Row, int Column)>();
        foreach (var stored in part.Cells())
        {
            if (stored.Row != last.Row)
            {
                EndRow();
            }

            last = stored;
            var value = workbook.LacksValue(stored) ? Calculate(stored) : workbook.ValueOf(stored);
            if (workbook.FormatOf(stored).Show(value) is { IsEmpty: false } cell)
            {
                Count(stored.Column + 1 - cells.Count, cell);
                cells.AddRange(Enumerable.Repeat(Cell.Empty, stored.Column - cells.Count));
                cells.Add(cell);
            }
        }

        EndRow();
        part.Merges.ForEach(merge => FillDown(rows, merge.First, merge.LastRow));
        WarnOfCalculation(grid, calculated);
        return grid;

        object Calculate(StoredCell stored)
        {
            if (calculator.Calculate(sheet.Name, stored) is { } value)
            {
                calculated.Add((stored.Row, stored.Column));
                return value;
            }

            // Even from a column that is not read, it may reach into one that is.
            if (stored.Contents.IsArrayFormula && remarks.IsNew($"array formula in {file}, {sheet.Name}"))
            {
                remarks.Warn(grid.At(
                    $"this array formula has no stored values, so the cells that it fills may be misread; {OpenAndSave}",
                    stored.Row,
                    stored.Column));
            }

            return new Cell($"={stored.Contents.Formula}", CellKind.Error);
        }

        void EndRow()
        {
            if (cells.Count > 0)
            {
                rows.Add(new GridRow(last.Row, [.. cells], last.IsHidden));
                cells.Clear();
            }
        }
    }

    private void WarnOfCalculation(Grid grid, List<(int Row, int Column)> calculated)
    {
        if (calculated is [var (row, column), ..])
        {
            var first = $"{Cell.Letters(column)}{row}";
            var what = calculated.Count == 1
                ? $"the formula in {first} has no stored value, so Kiln calculated it"
                : $"{calculated.Count} formulas, the first in {first}, have no stored values, so Kiln calculated them";
            remarks.Warn(grid.At($"{what}; to be sure of the values, {OpenAndSave}"));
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
