using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Tells data from what else people put below a heading. Whatever is left out, or kept though it is hidden, gets a note.</summary>
internal static class DataRows
{
    private const int MostListed = 10;

    public static List<GridRow> Below(GridRow top, Grid grid, List<Field> fields, Remarks remarks)
    {
        var (rows, skipped) = (new List<GridRow>(), new List<GridRow>());
        var id = fields.Find(field => field.Column.Key == "id");
        var listsJobs = fields.Exists(field => Layouts.Jobs.Columns.Contains(field.Column));
        var group = 0;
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
            else if (listsJobs && IsTotal(row, id, fields, rows, group))
            {
                remarks.Note(grid.At("this is a row of totals, so it is left out", row.Number));
                group = rows.Count;
            }
            else
            {
                rows.Add(row);
                if (listsJobs && id is not null && IsTotalLabel(row[id.Index].Text))
                {
                    remarks.Note(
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
            var numbers = string.Join(", ", some.Take(MostListed).Select(row => row.Number));
            var more = some.Count > MostListed ? $" and {some.Count - MostListed} more" : "";
            if (some.Count > 0)
            {
                remarks.Note(grid.At(some.Count == 1 ? $"row {numbers} is {what}" : $"rows {numbers}{more} are {what}"));
            }
        }
    }

    private static bool IsTotalLabel(string text) => text.Length < 40 && Heading.Letters(text.Split(' ')[0]) is var word
        && (word is "total" or "totals" or "subtotal" or "sum" or "summe" or "gesamt" or "totaal" or "totale"
            || Heading.Letters(text) == "grandtotal");

    /// <summary>
    /// A row that is called a total or has no name, holds no other name or date, and adds up; or one that holds only that word.
    /// </summary>
    private static bool IsTotal(GridRow row, Field? id, List<Field> fields, List<GridRow> above, int group)
    {
        var name = id is null ? row.Cells.First(cell => !cell.IsEmpty).Text : row[id.Index].Text;
        if (name != "" && !IsTotalLabel(name))
        {
            return false;
        }

        var filled = fields.FindAll(field => !row[field.Index].IsEmpty && row[field.Index].Text != name);
        var sums = filled.FindAll(field => field.Column.Kind is ColumnKind.Number or ColumnKind.Size or ColumnKind.Period);
        if (above.Count == 0 || filled.Exists(field => field.Column.Kind is ColumnKind.Name or ColumnKind.Machines or ColumnKind.Words))
        {
            return false;
        }

        // A label settles it unless the row has all that a job needs.
        var duration = fields.Find(field => field.Column.Key == "duration");
        return (name != "" && duration is not null && !filled.Contains(duration) && !fields.Exists(field => field.Column.Key == "route"))
            || sums.Exists(field => AddsUp(above.Skip(group), row, field) || (group > 0 && AddsUp(above, row, field)));
    }

    /// <summary>The decimal mark is not known yet, so either may make the sum come out.</summary>
    private static bool AddsUp(IEnumerable<GridRow> above, GridRow row, Field field) => Enum.GetValues<DecimalMark>().Any(mark =>
    {
        double? Value(Cell cell) => cell.Kind == CellKind.Number ? (double)cell.Number
            : (double?)Plant.TimeText.ParseLength(NumberText.Plain(cell.Text, mark) ?? "")?.Value;

        return above.Skip(1).Any() && Value(row[field.Index]) is > 0 and var total
            && Math.Abs(above.Sum(each => Value(each[field.Index]) ?? 0) - total) < total * 1e-6;
    });
}
