using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Warns of the columns that Kiln does not read, though they may change the plan.</summary>
internal static class UnreadColumns
{
    private const int ShortestName = 3;
    private const int CellsSampled = 20;

    /// <summary>Headings that matter only where the sheet lacks the column with this key.</summary>
    private static readonly Dictionary<string, Concern> StandIns = new()
    {
        ["on"] = new("a machine", "without a column \"Machine\", a row holds for every machine",
            "workstation station workcenter workcentre workplace wc asset arbeitsplatz maschine ofen"),
        ["due"] = new("a time", "without a column \"Due\", no order is ever late", "date datum eta"),
    };

    public static void Warn(Table table, GridRow top, IEnumerable<int> filled, Remarks remarks, ColumnChoices choices)
    {
        var absent = table.Layout.Columns.Where(column => !table.Has(column.Key) && column.IsWritten).ToList();
        foreach (var index in filled.Where(index => !table.Fields.Exists(field => field.Index == index) && !choices.Names(top[index].Text)))
        {
            var text = top[index].Text;
            if (!Concerns.IsHarmless(text) && Doubt(table, absent, text, index) is { } doubt)
            {
                var name = text == "" ? "the column without a heading" : text.Quoted();
                var quiet = text == "" ? "" : $" (if it does not matter, add --column \"{text}=ignore\")";
                remarks.Warn(table.Grid.At($"{name} is ignored{doubt}{quiet}", top.Number, index));
            }
        }
    }

    private static string? Doubt(Table table, List<Column> absent, string text, int index)
    {
        if (table.Layout.Recognise(text)?.Column is { Since: > Json.FormatVersion.First } rule && !table.Has(rule.Key))
        {
            return $", since its cells are not what {rule.Title.Quoted()} takes: {rule.Help.TrimEnd('.')}";
        }

        if (Resembled(text, absent) is { } column)
        {
            return $"; if it means {column.Title.Quoted()}, rename it or add --column \"{text}={column.Title}\"";
        }

        var words = Concerns.WordsOf(text);
        if (words is ["operation" or "op" or "step", "id" or "code"] && (table.Has("step") || table.Has("operation")))
        {
            return null;
        }

        var cells = table.Rows.Select(row => row[index]).Where(cell => !cell.IsEmpty).Take(CellsSampled).ToList();
        var concern = Concerns.OfHeading(text)
            ?? (cells.TrueForAll(cell => Concerns.OfCell(cell) is not null) ? Concerns.OfCell(cells[0]) : null);
        concern ??= absent.Select(column => StandIns.GetValueOrDefault(column.Key)).FirstOrDefault(each => each?.IsAmong(words) == true
            && words is not ["order" or "document" or "posting", "date"]);
        return concern is null ? null : $", but looks like {concern.Looks}; {concern.Advice}";
    }

    /// <summary>
    /// A column whose heading is spelt almost the same, or is part of this one, as in "Customer due date". A part says too little about a
    /// number: "Setup time" is no duration, and "Scrap quantity" no quantity.
    /// </summary>
    private static Column? Resembled(string text, List<Column> columns)
    {
        var words = text.Split('(', '[')[0].Trim().Replace('_', ' ');
        if (words.Length < ShortestName || Units.IsPerPiece(text))
        {
            return null;
        }

        return columns.Find(column => Suggestions.Closest(words, ClearNames(column)) is not null)
            ?? columns.Find(column => column.Kind is ColumnKind.Instant or ColumnKind.Machines or ColumnKind.Name && column.Key != "id"
                && ClearNames(column).Any(name => $" {words} ".Contains($" {name} ", StringComparison.OrdinalIgnoreCase)));
    }

    private static IEnumerable<string> ClearNames(Column column) =>
        column.Names.Where(name => !name.IsVague && name.Name.Length >= ShortestName).Select(name => name.Name);
}
