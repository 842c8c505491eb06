using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Tells data from what else people put below a heading. Whatever is left out, or kept though it is hidden, gets a note.</summary>
internal static class DataRows
{
    private const int MostListed = 10;

    public static List<GridRow> Below(GridRow top, Grid grid, Layout layout, List<Field> fields, Remarks remarks)
    {
        var (rows, skipped) = (new List<GridRow>(), new List<GridRow>());
        var id = fields.Find(field => field.Column.Key == "id");
        var totals = layout == Layouts.Jobs || layout == Layouts.MachineList ? new TotalRows(fields, rows) : null;
        foreach (var row in grid.Rows.Where(row => row.Number > top.Number))
        {
            if (grid.IsCsv && row.Cells.Skip(top.Cells.Length).Any(cell => !cell.IsEmpty))
            {
                remarks.Add(grid.At(
                    $"the row has {row.Cells.Length} cells under {top.Cells.Length} headings; quote any cell that holds the separator",
                    row.Number, row.Cells.Length - 1, value: row.Cells[^1].Text));
            }
            else if (fields.TrueForAll(field => row[field.Index].IsEmpty)
                || fields.TrueForAll(field => row[field.Index].Text == field.Text))
            {
                skipped.Add(row);
            }
            else if (totals?.Takes(row) == true)
            {
                remarks.Note(grid.At("this is a row of totals, so it is left out", row.Number));
            }
            else
            {
                rows.Add(row);
                if (totals is not null && id is not null && TotalRows.IsLabel(row[id.Index].Text))
                {
                    remarks.Warn(
                        grid.At($"{row[id.Index].Text.Quoted()} is taken as data, since it is no sum of the rows above", row.Number));
                }
            }
        }

        Mention(skipped, "left out, being without data or repeating the headings");
        Mention(rows.FindAll(row => row.IsHidden), "hidden or filtered, but read like any other; delete what should not count");
        Mention(rows.FindAll(row => grid.IsCsv && fields.Exists(field => field.Index >= row.Cells.Length)), "shorter than the headings");
        return rows;

        void Mention(List<GridRow> some, string what)
        {
            if (some.Count > 0)
            {
                remarks.Note(grid.At($"{Listed(some.ConvertAll(row => row.Number))} {what}"));
            }
        }
    }

    /// <summary>The start of a sentence: "row 3 is" or "rows 3, 5 are".</summary>
    public static string Listed(List<int> rows)
    {
        var numbers = string.Join(", ", rows.Take(MostListed));
        var more = rows.Count > MostListed ? $" and {rows.Count - MostListed} more" : "";
        return rows.Count == 1 ? $"row {numbers} is" : $"rows {numbers}{more} are";
    }
}
