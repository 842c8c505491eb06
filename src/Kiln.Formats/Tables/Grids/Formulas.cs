using ClosedXML.Excel;

namespace Kiln.Formats.Tables;

/// <summary>Works out formulas that have no stored value, as in workbooks that a script wrote. Loads nothing until one is met.</summary>
internal sealed class Formulas(ReadOnlyMemory<byte> bytes, double megabytes) : IDisposable
{
    private XLWorkbook? workbook;
    private bool gaveUp = megabytes > TableLimits.MegabytesToCalculate;

    /// <summary>The formula's value, or an error cell that shows the formula.</summary>
    public Cell Evaluate(string sheet, int row, int column, string formula, CellFormat format)
    {
        try
        {
            if (!gaveUp && Calculate(sheet, row, column, format) is { } cell)
            {
                return cell;
            }
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The library throws many kinds, for circular references and for functions and workbooks that it does not know.
            gaveUp = workbook is null;
        }

        return new($"={formula}", CellKind.Error);
    }

    public void Dispose() => workbook?.Dispose();

    private Cell? Calculate(string sheet, int row, int column, CellFormat format)
    {
        workbook ??= new XLWorkbook(WorkbookPackage.Open(bytes));
        var cell = workbook.Worksheet(sheet).Cell(row, column + 1);
        cell.InvalidateFormula();
        var value = cell.Value;
        return value.IsUnifiedNumber ? format.Of(value.GetUnifiedNumber())
            : value.IsText ? Cell.Typed(value.GetText())
            : value.IsBoolean ? new Cell(value.GetBoolean() ? "TRUE" : "FALSE")
            : value.IsBlank ? Cell.Empty
            : null;
    }
}
