using System.Globalization;
using ClosedXML.Excel;

namespace Kiln.Formats.Tables;

/// <summary>
/// Works out formulas that have no stored value, as in workbooks that a script wrote. Loads nothing until one is met. ClosedXML gets a
/// copy of the cells alone, since other contents of a file, such as a link over a whole sheet, can keep it busy without end.
/// </summary>
internal sealed class Formulas(Workbook workbook) : IDisposable
{
    private XLWorkbook? copy;
    private bool hasGivenUp = workbook.Megabytes > TableLimits.MegabytesToCalculate;

    /// <summary>The formula's value, or an error cell that shows the formula.</summary>
    public object? ValueOf(string sheet, StoredCell cell)
    {
        // The library spells and reads numbers, even those in a cell's address, in the thread's culture.
        var usual = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            if (!hasGivenUp && TryCalculate(sheet, cell, out var value))
            {
                return value;
            }
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The library throws many kinds, for circular references and for formulas and names that it does not understand. It would
            // work through the whole workbook again for each further cell.
            hasGivenUp = true;
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }

        return new Cell($"={cell.Contents.Formula}", CellKind.Error);
    }

    public void Dispose() => copy?.Dispose();

    private bool TryCalculate(string sheet, StoredCell cell, out object? value)
    {
        var result = (copy ?? Copy()).Worksheet(sheet).Cell(cell.Row, cell.Column + 1).Value;
        value = result.IsUnifiedNumber ? result.GetUnifiedNumber()
            : result.IsText ? result.GetText()
            : result.IsBoolean ? result.GetBoolean()
            : null;
        return !result.IsError;
    }

    /// <exception cref="NotSupportedException">Some formula is not simple. Others may depend on it, so none is worked out.</exception>
    private XLWorkbook Copy()
    {
        copy = new XLWorkbook();
        foreach (var (sheet, name) in workbook.Sheets.ConvertAll(sheet => (copy.AddWorksheet(sheet.Name), sheet.Part)))
        {
            using var part = workbook.Open(name);
            var shared = new Dictionary<string, string>();
            foreach (var stored in part.Cells())
            {
                Put(stored, sheet.Cell(stored.Row, stored.Column + 1), shared);
            }
        }

        return copy;
    }

    private void Put(StoredCell stored, IXLCell cell, Dictionary<string, string> shared)
    {
        if (!workbook.LacksValue(stored))
        {
            cell.Value = workbook.ValueOf(stored) switch
            {
                Cell => XLError.NoValueAvailable,

                // The library takes a first apostrophe off.
                string text => $"'{text}",
                var value => XLCellValue.FromObject(value, CultureInfo.InvariantCulture),
            };
        }
        else if (stored.Contents is { Formula: "", SharedFormula: { } name })
        {
            cell.FormulaR1C1 = shared[name];
        }
        else
        {
            var formula = stored.Contents.Formula!;
            cell.FormulaA1 = SimpleFormula.Is(formula, workbook.CountsFrom1904) ? formula : throw new NotSupportedException();
            if (stored.Contents.SharedFormula is { } first)
            {
                shared[first] = cell.FormulaR1C1;
            }
        }
    }
}
