using Kiln.Planning;

namespace Kiln.Formats.Tables;

/// <summary>
/// Setups as a from/to table, with a row for each family before and a column for each family after. Each column becomes a table of its
/// own, so that its cells are read and located like any others.
/// </summary>
internal sealed class SetupMatrix
{
    private readonly Dictionary<Table, string> families = [];
    private bool isTransposed;

    public IEnumerable<Table> Tables => families.Keys;

    /// <summary>Null if the sheet is a list of setups, or if no heading is a family that also names a row.</summary>
    public static SetupMatrix? Find(Grid grid, Remarks remarks, ColumnChoices choices)
    {
        var layout = Layouts.Setups;
        string? KeyOf(Cell cell) => choices.Recognise(layout, cell.Text)?.Column.Key;

        var candidates = grid.Rows.Take(Table.MostTitleRows).ToList();
        if (candidates.Exists(row => row.Cells.Any(cell => KeyOf(cell) == "from") && row.Cells.Any(cell => KeyOf(cell) == "to")))
        {
            return null;
        }

        foreach (var (position, top) in candidates.Index().Take(grid.Rows.Count - 1))
        {
            var machine = Array.FindIndex(top.Cells, cell => KeyOf(cell) == "on");
            var rows = grid.Rows[(position + 1)..];
            var corner = rows[0].Cells.Index().FirstOrDefault(cell => !cell.Item.IsEmpty && cell.Index != machine).Index;
            var labels = rows.Select(row => row[corner].Text).ToHashSet();
            var columns = Enumerable.Range(0, rows.Append(top).Max(row => row.Cells.Length))
                .Where(index => index > corner && index != machine).ToList();
            if (columns.Exists(index => top[index].Text.Length > 0 && labels.Contains(top[index].Text)))
            {
                var matrix = new SetupMatrix();
                matrix.Lay(grid, top, rows, corner, machine, columns, remarks);
                return matrix;
            }
        }

        return null;
    }

    public IEnumerable<(Row Row, ShopSetup Setup)> Read(RowContext context, HashSet<string> places)
    {
        foreach (var (table, family) in families)
        {
            foreach (var row in table.Rows.Select(cells => new Row(table, cells, context)))
            {
                var isFree = row.Text("time") is "" or "-" or "–" or "—"
                    || (row.Text("time") is "x" or "X" && row.Name("from") == family);
                var isBanned = Heading.Letters(row.Text("time")) is "no" or "never" or "forbidden" or "banned" or "notallowed";
                if (isFree || (isBanned ? 0 : row.Length("time")) is not { } time)
                {
                    continue;
                }

                if (row.Name("from") is not { } label)
                {
                    row.Error("from", "the row names no family");
                    continue;
                }

                // A zero matters only where it overrules the time for other machines or for any family.
                var pair = isTransposed ? new ShopSetup(family, label) : new ShopSetup(label, family);
                var setup = pair with { Time = time, Forbidden = isBanned };
                if (time.Value != 0 || isBanned || row.Has("on") || families.ContainsValue("*") || table.Rows.Exists(IsForAny))
                {
                    foreach (var each in row.Names("on", places).Select(name => setup with { On = name }).DefaultIfEmpty(setup))
                    {
                        yield return (row, each);
                    }
                }
            }

            bool IsForAny(GridRow cells) => cells[table["from"][0].Index].Text == "*";
        }
    }

    private void Lay(Grid grid, GridRow top, List<GridRow> rows, int corner, int machine, List<int> columns, Remarks remarks)
    {
        var layout = Layouts.Setups;
        var cornerWords = Concerns.WordsOf(top[corner].Text);
        isTransposed = cornerWords is ["to" or "nach", ..];
        if (!isTransposed && !cornerWords.Any(word => word is "from" or "von" or "before" or "previous"))
        {
            remarks.Warn(grid.At(
                "the setups are taken to lead from the row's family to the column's; "
                + "say so with \"From\" in this cell, or else write \"To\"",
                top.Number, corner));
        }

        var titles = grid.Rows.TakeWhile(row => row != top).SelectMany(row => row.Cells, (_, cell) => cell.Text);
        var unit = titles.Prepend(top[corner].Text).Append(grid.Name).SelectMany(Heading.Readings).Select(reading => reading.Unit)
            .FirstOrDefault(text => TimeText.ParseUnit(text) is not null) ?? "";
        List<Field> shared = [new(corner, top[corner].Text, new(layout["from"], "", IsVague: false))];
        if (machine >= 0)
        {
            shared.Add(new(machine, top[machine].Text, new(layout["on"], "", IsVague: false)));
        }

        var readings = shared.ConvertAll(field => new ColumnReading(Cell.Letters(field.Index), field.Text, field.Column.Title, null));
        foreach (var index in columns.Where(index => rows.Exists(row => !row[index].IsEmpty)))
        {
            if (top[index].IsEmpty)
            {
                remarks.Add(grid.At("the column names no family", top.Number, index));
                continue;
            }

            var time = new Field(index, $"{(isTransposed ? "from" : "to")} {top[index].Text}", new(layout["time"], unit, IsVague: false));
            families[new Table(grid with { Rows = [] }, layout, [.. shared, time], rows)] = NameText.Read(top[index].Text);
            readings.Add(new(Cell.Letters(index), top[index].Text, time.Column.Title, time.TimeUnit?.Name()));
        }

        remarks.Sheets.Add(new(grid.File, grid.Name, layout.Title, top.Number, rows.Count, [.. readings]) { IsFile = grid.IsCsv });
    }
}
