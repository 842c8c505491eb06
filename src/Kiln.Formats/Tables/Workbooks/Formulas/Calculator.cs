namespace Kiln.Formats.Tables;

/// <summary>
/// Calculates formulas that have no stored value, as in workbooks that a script wrote. Loads nothing until one is met. It gives a value
/// only where spreadsheet programs agree. ClosedXML cannot do this job: it rounds binary noise up, so that CEILING(8.3*60,1) is 499,
/// ignores wildcards in look-ups, and cannot say when it is unsure.
/// </summary>
internal sealed class Calculator(Workbook workbook)
{
    /// <summary>The nesting of operations, over all formulas under way, from which a further formula is put off.</summary>
    private const int MostDepth = 200;

    /// <summary>Enough for each of 20,000 rows to search 10,000 others. Without a limit, a small file could take hours.</summary>
    private const long MostSteps = 200_000_000;

    private readonly Dictionary<string, FormulaSheet> sheets = new(StringComparer.OrdinalIgnoreCase);
    private int depth;
    private long steps;

    public DateTime DayZero { get; } = CellFormat.DayZero(workbook.CountsFrom1904);

    /// <summary>The formula's value as a double, a string or a bool; null if it is an error value, or is unknown.</summary>
    public object? Calculate(string sheet, StoredCell stored)
    {
        // Names find sheets, so two sheets of one name could be mixed up.
        if (workbook.Megabytes > TableLimits.MegabytesToCalculate || !workbook.HasDistinctSheetNames)
        {
            return null;
        }

        var cell = Sheet(sheet).Cells(stored.Column, stored.Row, stored.Row).First();
        var waiting = new Stack<FormulaCell>([cell]);
        while (waiting.TryPeek(out var next))
        {
            try
            {
                next.Value ??= Run(next);
                waiting.Pop();
            }
            catch (LongChainException chain)
            {
                next.IsUnderWay = true;
                waiting.Push(chain.Next);
            }
        }

        return cell.Value is double or string or bool ? cell.Value : null;
    }

    /// <summary>A double, a string, a bool or <see cref="FormulaCell.Error"/>.</summary>
    public object ValueOf(FormulaCell cell)
    {
        Spend(1);
        if (cell.Value is null && !cell.IsUnderWay)
        {
            cell.Value = depth < MostDepth ? Run(cell) : throw new LongChainException(cell);
        }

        return cell.Value is null || cell.Value == FormulaCell.Unknown ? throw new UnknownValueException() : cell.Value;
    }

    /// <summary>A double, a string, a bool, an <see cref="Area"/>, or null for an empty cell.</summary>
    public object? Evaluate(Formula formula, FormulaCell cell)
    {
        depth++;
        try
        {
            var value = formula switch
            {
                Formula.Constant constant => constant.Value,
                Formula.Reference reference => AreaOf(reference, cell),
                Formula.Operation(var symbol, var left, var right) =>
                    FormulaOperators.Apply(symbol, Area.Single(Evaluate(left, cell)), Area.Single(Evaluate(right, cell))),
                Formula.Call call => call.Function.Calculate(new Arguments(this, cell, call.Arguments)),
                _ => throw new UnknownValueException(),
            };
            Spend(value is string text ? text.Length : 1);
            return value is double number && !double.IsFinite(number) ? throw new UnknownValueException() : value;
        }
        finally
        {
            depth--;
        }
    }

    public void Spend(long work)
    {
        steps += work;
        if (steps > MostSteps)
        {
            throw new UnknownValueException();
        }
    }

    private object Run(FormulaCell cell)
    {
        cell.IsUnderWay = true;
        depth++;
        try
        {
            return cell.Formula is null ? FormulaCell.Unknown : Area.Single(Evaluate(FormulaParser.Parse(cell.Formula.Text), cell)) ?? 0.0;
        }
        catch (ErrorValueException)
        {
            return FormulaCell.Error;
        }
        catch (UnknownValueException)
        {
            return FormulaCell.Unknown;
        }
        finally
        {
            cell.IsUnderWay = false;
            depth--;
        }
    }

    private FormulaSheet Sheet(string name)
    {
        if (!sheets.TryGetValue(name, out var sheet))
        {
            var part = workbook.Sheets.Find(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Part;
            sheets[name] = sheet = new FormulaSheet(workbook, part ?? throw new UnknownValueException());
        }

        return sheet;
    }

    private Area AreaOf(Formula.Reference reference, FormulaCell cell)
    {
        var sheet = reference.Sheet is null ? cell.Sheet : Sheet(reference.Sheet);
        var (first, last) = (Moved(reference.First), Moved(reference.Last));
        return sheet.HasUnfilledArray ? throw new UnknownValueException() : new Area(
            this,
            sheet,
            Math.Min(first.Row, last.Row),
            Math.Min(first.Column, last.Column),
            Math.Abs(first.Row - last.Row) + 1,
            Math.Abs(first.Column - last.Column) + 1);

        (int Row, int Column) Moved(Corner corner)
        {
            var row = corner.IsRowFixed ? corner.Row : corner.Row + cell.Row - cell.Formula!.Row;
            var column = corner.IsColumnFixed ? corner.Column : corner.Column + cell.Column - cell.Formula!.Column;
            return row is > 0 and <= SheetPart.MostRows && column is >= 0 and < SheetPart.MostColumns
                ? (row, column)
                : throw new UnknownValueException();
        }
    }
}
