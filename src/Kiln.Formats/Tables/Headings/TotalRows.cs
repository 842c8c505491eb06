using Kiln.Planning;

namespace Kiln.Formats.Tables;

/// <summary>Recognises the rows of totals and subtotals in a list of jobs or machines.</summary>
/// <param name="fields">The list's columns.</param>
/// <param name="above">Its rows of data so far.</param>
internal sealed class TotalRows(List<Field> fields, List<GridRow> above)
{
    private readonly Field? id = fields.Find(field => field.Column.Key == "id");

    /// <summary>The sums of a column's first 0, 1, 2... rows, kept since every row of a long list may have to be tried.</summary>
    private readonly Dictionary<(int Column, DecimalMark Mark), List<double>> runningSums = [];

    /// <summary>The first row after the latest subtotal.</summary>
    private int groupStart;

    public static bool IsLabel(string text) => text.Length < 40 && Heading.Letters(text.Split(' ')[0]) is var word
        && (word is "total" or "totals" or "subtotal" or "sum" or "summe" or "gesamt" or "totaal" or "totale"
            || Heading.Letters(text) == "grandtotal");

    /// <summary>
    /// Whether the next row is called a total or has no name, holds no other name or date, and adds up; or holds only that word.
    /// </summary>
    public bool Takes(GridRow row)
    {
        var name = id is null ? row.Cells.First(cell => !cell.IsEmpty).Text : row[id.Index].Text;
        if (name != "" && !IsLabel(name))
        {
            return false;
        }

        var filled = fields.FindAll(field => !row[field.Index].IsEmpty && row[field.Index].Text != name);
        if (above.Count == 0 || filled.Exists(field => field.Column.Kind is ColumnKind.Name or ColumnKind.Machines or ColumnKind.Words))
        {
            return false;
        }

        // A label settles it unless the row has all that a job needs.
        var duration = fields.Find(field => field.Column.Key == "duration");
        var isTotal =
            (name != "" && duration is not null && !filled.Contains(duration) && !fields.Exists(StandsForDuration))
            || filled.Exists(field => field.Column.Kind is ColumnKind.Number or ColumnKind.Size or ColumnKind.Period
                && (AddsUp(row, field.Index, groupStart) || AddsUp(row, field.Index, 0)));
        groupStart = isTotal ? above.Count : groupStart;
        return isTotal;
    }

    private static bool StandsForDuration(Field field) => field.Column.Key is "route" or "perPiece";

    private static double ValueOf(Cell cell, DecimalMark mark) =>
        (double)(cell.Kind == CellKind.Number ? cell.Number : TimeText.ParseLength(NumberText.Plain(cell.Text, mark) ?? "")?.Value ?? 0);

    /// <summary>The decimal mark is not known yet, so either may make the sum come out.</summary>
    private bool AddsUp(GridRow row, int column, int first) => above.Count - first > 1 && Enum.GetValues<DecimalMark>().Any(mark =>
    {
        var sums = runningSums[(column, mark)] = runningSums.GetValueOrDefault((column, mark)) ?? [0];
        while (sums.Count <= above.Count)
        {
            sums.Add(sums[^1] + ValueOf(above[sums.Count - 1][column], mark));
        }

        var total = ValueOf(row[column], mark);
        return Math.Abs(sums[^1] - sums[first] - total) < total * 1e-6;
    });
}
