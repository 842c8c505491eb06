namespace Kiln.Formats.Tables;

/// <summary>The cell or range that a reference stands for.</summary>
internal sealed record Area(Calculator Calculator, FormulaSheet Sheet, int Top, int Left, int Height, int Width)
{
    /// <summary>The value itself, or that of a single cell. Programs differ on what a range means in place of one value.</summary>
    public static object? Single(object? value)
    {
        if (value is not Area area)
        {
            return value;
        }

        var single = area is { Height: 1, Width: 1 } ? area.Values().FirstOrDefault() : throw new UnknownValueException();
        return single == FormulaCell.Error ? throw new ErrorValueException() : single;
    }

    /// <summary>The cells that are not empty, column by column.</summary>
    public IEnumerable<FormulaCell> Cells()
    {
        var columns = Math.Clamp(Sheet.Width - Left, 0, Width);
        Calculator.Spend(columns);
        return Enumerable.Range(Left, columns).SelectMany(column => Sheet.Cells(column, Top, Top + Height - 1));
    }

    public IEnumerable<object> Values() => Cells().Select(Calculator.ValueOf);

    /// <summary>One of its cells, counted from 0.</summary>
    public Area At(int row, int column) => this with { Top = Top + row, Left = Left + column, Height = 1, Width = 1 };
}
