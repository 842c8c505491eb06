namespace Kiln.Formats.Tables;

/// <summary>A cell that formulas can refer to.</summary>
internal sealed class FormulaCell(FormulaSheet sheet, StoredCell stored)
{
    /// <summary>The value of a formula that gives an error, such as <c>#N/A</c>.</summary>
    public static readonly object Error = new();

    /// <summary>The value of a formula that Kiln cannot calculate.</summary>
    public static readonly object Unknown = new();

    public FormulaSheet Sheet => sheet;

    public int Row { get; } = stored.Row;

    public int Column { get; } = stored.Column;

    public bool IsHidden { get; } = stored.IsHidden;

    /// <summary>Its formula, which it may share with another cell; null if it has none, or an array formula.</summary>
    public WrittenFormula? Formula { get; init; }

    /// <summary>A double, a string, a bool, <see cref="Error"/> or <see cref="Unknown"/>; null until it is calculated.</summary>
    public object? Value { get; set; }

    /// <summary>Whether its calculation has begun, so that a reference to it closes a circle.</summary>
    public bool IsUnderWay { get; set; }
}

/// <summary>A formula, and the cell from which its relative references are seen.</summary>
internal sealed record WrittenFormula(string Text, int Row, int Column);

/// <summary>The filled cells of a sheet, by column, so that a reference to whole columns costs no more than they hold.</summary>
internal sealed class FormulaSheet
{
    private readonly List<List<FormulaCell>> columns = [];

    public FormulaSheet(Workbook workbook, string partName)
    {
        using var part = workbook.Open(partName);
        var shared = new Dictionary<string, WrittenFormula>();
        foreach (var stored in part.Cells())
        {
            var lacksValue = workbook.LacksValue(stored);
            var cell = new FormulaCell(this, stored)
            {
                Formula = FormulaOf(stored, shared),
                Value = lacksValue ? null : ValueOf(workbook, stored),
            };
            if (lacksValue || cell.Value is not null)
            {
                while (columns.Count <= cell.Column)
                {
                    columns.Add([]);
                }

                columns[cell.Column].Add(cell);
            }

            HasUnfilledArray |= lacksValue && stored.Contents.IsArrayFormula;
        }
    }

    /// <summary>Whether it has an array formula without values. The cells that this should fill look empty, or hold 0.</summary>
    public bool HasUnfilledArray { get; }

    public int Width => columns.Count;

    /// <summary>The cells of a column between two rows, from the top down.</summary>
    public IEnumerable<FormulaCell> Cells(int column, int top, int bottom)
    {
        var cells = column < columns.Count ? columns[column] : [];
        var (low, high) = (0, cells.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = cells[middle].Row < top ? (middle + 1, high) : (low, middle);
        }

        for (var index = low; index < cells.Count && cells[index].Row <= bottom; index++)
        {
            yield return cells[index];
        }
    }

    private static WrittenFormula? FormulaOf(StoredCell stored, Dictionary<string, WrittenFormula> shared)
    {
        if (stored.Contents is not { Formula: { } text, IsArrayFormula: false, SharedFormula: var name })
        {
            return null;
        }

        if (text == "")
        {
            return shared.GetValueOrDefault(name ?? "");
        }

        var formula = new WrittenFormula(text, stored.Row, stored.Column);
        if (name is not null)
        {
            shared[name] = formula;
        }

        return formula;
    }

    private static object? ValueOf(Workbook workbook, StoredCell stored) => workbook.ValueOf(stored) switch
    {
        null when stored.Type == "str" => "",
        Cell => stored.Type == "e" ? FormulaCell.Error : FormulaCell.Unknown,
        DateTime moment => (moment - CellFormat.DayZero(workbook.CountsFrom1904)).TotalDays,
        TimeSpan length => length.TotalDays,
        var value => value,
    };
}
