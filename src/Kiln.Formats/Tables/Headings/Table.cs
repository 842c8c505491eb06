using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>A column of a grid that has a meaning.</summary>
internal sealed record Field(int Index, string Text, Heading Heading)
{
    public Column Column => Heading.Column;

    public TimeUnit? TimeUnit { get; } = Heading.TimeUnitOf(Text);

    /// <summary>A cell's text or unit without the "/pc" that a column of times per piece implies anyway.</summary>
    public string Stripped(string text) => Column.Key == "perPiece" && Measures.PiecesIn(text) == 1 ? Units.WithoutPerPiece(text) : text;
}

/// <summary>A grid whose headings have been found and understood.</summary>
internal sealed class Table(Grid grid, Layout layout, List<Field> fields, List<GridRow> rows)
{
    public const int MostTitleRows = 50;

    private static readonly ColumnKind[] MeasuredKinds = [ColumnKind.Size, ColumnKind.Temperature, ColumnKind.Ramp, ColumnKind.Power];

    private readonly Dictionary<string, Field[]> byKey =
        fields.GroupBy(field => field.Column.Key).ToDictionary(group => group.Key, group => group.ToArray());

    public Grid Grid => grid;

    public Layout Layout => layout;

    public List<Field> Fields => fields;

    public List<GridRow> Rows => rows;

    public GridRow Headings { get; private init; } = new(0, []);

    /// <summary>The columns that the user keeps for their own purposes.</summary>
    public List<OwnColumn> Own { get; private init; } = [];

    /// <summary>One at most, except for an amount with a column for each dimension, and columns that may repeat.</summary>
    public Field[] this[string key] => byKey.GetValueOrDefault(key, []);

    public bool Has(string key) => byKey.ContainsKey(key);

    /// <summary>The first of the rows near the top that has the most known headings; null if none has any.</summary>
    public static GridRow? HeadingRow(Grid grid, Func<string, Heading?> recognise) => grid.Rows.Take(MostTitleRows)
        .Select(row => (Row: row, Score: row.Cells.Select(cell => recognise(cell.Text)).OfType<Heading>()
            .GroupBy(heading => heading.Column.Key).Sum(same => same.All(heading => heading.IsVague) ? 1 : 2)))
        .Where(entry => entry.Score > 0).DefaultIfEmpty().MaxBy(entry => entry.Score).Row;

    /// <summary>Null, with an error, if there are no headings or one that is needed is missing.</summary>
    public static Table? Find(Grid grid, Layout layout, Remarks remarks, ColumnChoices choices)
    {
        if (HeadingRow(grid, text => choices.Recognise(layout, text)) is not { } top)
        {
            remarks.Add(grid.At($"no row of headings was found; the columns for {layout.Title.ToLowerInvariant()} are {layout.Titles}"));
            return null;
        }

        var fields = new FieldFinder(grid, top, layout, remarks, choices).Find();
        var units = grid.Rows.Find(row => row.Number > top.Number) is { } next && IsRowOfUnits(next, fields) ? next : null;
        fields = fields.ConvertAll(field => units is null || UnitIn(units, field) is "" ? field
            : new Field(field.Index, field.Text, field.Heading with { Unit = UnitIn(units, field) }));
        var rows = DataRows.Below(top with { Number = (units ?? top).Number }, grid, layout, fields, remarks);
        var table = new Table(grid, layout, fields, rows) { Headings = top, Own = OwnColumns.Find(top, fields, choices) };
        var columns = table.Describe(top, remarks, choices);
        remarks.Sheets.Add(new(grid.File, grid.Name, layout.Title, top.Number, table.Rows.Count, [.. columns]) { IsFile = grid.IsCsv });
        var missing = Array.FindAll(layout.Columns, column => column.IsLacking(table.Has));
        Array.ForEach(missing, column => remarks.Add(grid.At(table.Missing(column), top.Number)));
        return missing.Length == 0 ? table : null;
    }

    public string Missing(Column column)
    {
        var lack = $"there is no column {column.Title.Quoted()}";
        if (column.Key == "duration" && Headings.Cells.Select(cell => cell.Text).FirstOrDefault(Concerns.IsTimePerPiece) is { } perPiece)
        {
            return $"{lack}, and {perPiece.Quoted()} looks like a time for each piece; {Concerns.PieceTimeAdvice}";
        }

        var what = column.Key == "duration" ? "the one with the time of a whole step" : "one";
        return $"{lack}; give {what} that heading, or name it with --column \"Its heading={column.Title}\"";
    }

    /// <summary>No row of data has a unit such as "min" or "kg", and nothing else, where a number belongs.</summary>
    private static bool IsRowOfUnits(GridRow row, List<Field> fields) => !row.Cells.Any(cell => cell.Text.Any(char.IsAsciiDigit))
        && fields.Exists(field => IsUnitOf(field.Column, UnitIn(row, field)));

    private static bool IsUnitOf(Column column, string unit) => column.Kind switch
    {
        ColumnKind.Period or ColumnKind.Size => Units.IsKnown(unit),
        ColumnKind.Temperature or ColumnKind.Ramp or ColumnKind.Power => unit != "" && Measures.Suits(column, unit),
        ColumnKind.Price => Measures.KilowattHours(unit) is not null,
        _ => false,
    };

    private static string UnitIn(GridRow row, Field field) => row[field.Index].Text.Trim('(', ')', '[', ']', '-', ' ');

    private List<ColumnReading> Describe(GridRow top, Remarks remarks, ColumnChoices choices)
    {
        var columns = new List<ColumnReading>();
        var filled = rows.SelectMany(row => Enumerable.Range(0, row.Cells.Length).Where(index => !row[index].IsEmpty)).ToHashSet();
        foreach (var index in filled.Union(Enumerable.Range(0, top.Cells.Length).Where(index => !top[index].IsEmpty)).Order())
        {
            var (text, field) = (top[index].Text, fields.Find(field => field.Index == index));
            var unit = field?.TimeUnit?.Name()
                ?? (field is { Heading.Unit: not "" } && MeasuredKinds.Contains(field.Column.Kind) ? field.Heading.Unit : null);
            columns.Add(new(Cell.Letters(index), text, field?.Column.Title, unit));
        }

        UnreadColumns.Warn(this, top, filled.Order(), remarks, choices);
        return columns;
    }
}
