using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Decides what each column means: by its heading and, where that leaves a doubt, by the cells below it.</summary>
internal sealed class FieldFinder(Grid grid, GridRow top, Layout layout, Remarks remarks, ColumnChoices choices)
{
    private static readonly string[] OrderWords = ["order", "job", "mo", "wo", "auftrag", "fertigungsauftrag", "parent"];

    /// <summary>The words that may stand beside those in the name of an order's column. "Sales order" is none.</summary>
    private static readonly string[] OrderQualifiers =
        ["manufacturing", "production", "prod", "work", "works", "shop", "process", "no", "nr", "num", "number", "id", "ref", "reference"];

    private readonly List<GridRow> below = grid.Rows.FindAll(row => row.Number > top.Number);

    public List<Field> Find()
    {
        var known = top.Cells.Select((cell, index) => choices.Recognise(layout, cell.Text) is { } heading
            ? new Field(index, cell.Text, heading)
            : null).OfType<Field>().Select(WeightAsMass).ToList();
        if (!known.Exists(field => field.Column.Key == "step")
            && known.FindIndex(field => field.Column.Key == "operation" && Cells(field.Index).Any(IsNumber)) is >= 0 and var numbered)
        {
            known[numbered] = As(known[numbered], "step");
        }

        if (layout == Layouts.Jobs)
        {
            FindOrders(known);
        }

        known.RemoveAll(known.FindAll(field => !choices.Names(field.Text) && HoldsSomethingElse(field, known)).Contains);

        return [.. known.GroupBy(field => field.Column.Key).SelectMany(rivals => Choose([.. rivals]))];
    }

    private static bool IsNumber(Cell cell) => cell.Kind == CellKind.Number || ExactNumber.Parse(cell.Text.Replace(',', '.')) is not null;

    private static bool NamesOrder(string heading) => Concerns.WordsOf(heading) is var words
        && words.Any(OrderWords.Contains) && words.All(word => OrderWords.Contains(word) || OrderQualifiers.Contains(word));

    private IEnumerable<Cell> Cells(int index) =>
        below.Select(row => row[index]).Where(cell => !cell.IsEmpty && cell.Text != top[index].Text);

    private bool Repeats(int index) => Cells(index).CountBy(cell => cell.Text).Any(value => value.Value > 1);

    private Field As(Field field, string key) => new(field.Index, field.Text, field.Heading with { Column = layout[key] });

    /// <summary>
    /// Whether most cells of a column that older releases ignored cannot be what its heading says, such as "oil" under "Cooling". The file
    /// then still opens, and the column stays unread, with a warning.
    /// </summary>
    private bool HoldsSomethingElse(Field field, List<Field> known)
    {
        if (field.Column.Since == Json.FormatVersion.First)
        {
            return false;
        }

        var cells = Cells(field.Index).Where(cell => !TemperatureText.IsNone(cell.Text) && cell.Text.Trim('(', ')', '[', ']') is var text
            && !Units.IsKnown(text) && !TemperatureText.IsScale(text)).ToList();
        if (field.Column.Key == "after")
        {
            var ids = known.Where(other => other.Column.Key == "id").SelectMany(id => Cells(id.Index), (_, cell) => cell.Text).ToHashSet();
            return Heading.Letters(field.Text) != "after" && cells.Count > 0
                && !cells.Exists(cell => NameText.ReadList(cell.Text).Any(ids.Contains));
        }

        return 2 * cells.Count(cell => !Fits(field.Column, cell)) > cells.Count;
    }

    private static bool Fits(Column column, Cell cell) => cell.Kind == CellKind.Error || column.Kind switch
    {
        ColumnKind.Words => Row.ParseFlag(cell.Text) is not null,
        ColumnKind.Temperature => Enum.GetValues<DecimalMark>()
            .Any(mark => TemperatureText.ParseRange(NumberText.Plain(cell.Text, mark) ?? "") is not null),
        ColumnKind.Ramp => cell.Text.Any(char.IsAsciiDigit) && TimeText.ParseLength(cell.Text)?.Unit is null,
        _ => cell.Text.Any(char.IsAsciiDigit),
    };

    /// <summary>A "Weight" whose cells show kilograms is a size.</summary>
    private Field WeightAsMass(Field field)
    {
        var unit = field.Column.Key != "weight" ? null : Cells(field.Index)
            .Select(cell => cell.UnitInFormat() ?? AmountText.Parts(cell.Text)?[0].Name ?? cell.Text.Trim('(', ')', '[', ']'))
            .FirstOrDefault(shown => Units.IsMass(Units.WithoutPerPiece(shown)));
        if (unit is null)
        {
            return field;
        }

        var column = layout[Units.IsPerPiece(unit) ? "pieceWeight" : "size"];
        return new(field.Index, field.Text, new Heading(column, Units.WithoutPerPiece(unit), IsVague: true));
    }

    /// <summary>
    /// In a list with a row for each operation, the job is the order that the rows share, even if each has an id of its own. In any other
    /// list, columns of steps and operations mean nothing.
    /// </summary>
    private void FindOrders(List<Field> known)
    {
        var steps = known.FindAll(field => field.Column.Key is "step" or "operation");
        var ids = known.FindAll(field => field.Column.Key == "id");
        var clearIds = ids.Exists(field => !field.Heading.IsVague) ? ids.FindAll(field => !field.Heading.IsVague) : ids;
        if (steps.Count > 0 && clearIds is [var only] && (!only.Heading.IsVague || choices.Names(only.Text)) && Repeats(only.Index))
        {
            return;
        }

        var shared = Enumerable.Range(0, top.Cells.Length)
            .Where(index => NamesOrder(top[index].Text) && (ids.Exists(id => id.Index == index) || !choices.Names(top[index].Text)))
            .Where(Repeats).ToList();
        if (steps.Count > 0 && shared.FindAll(index => HasEachStepOnce(index, steps)) is [var order])
        {
            known.RemoveAll(ids.Contains);
            known.Add(new Field(order, top[order].Text, new Heading(layout["id"], "", IsVague: false)));
            return;
        }

        if (!clearIds.Exists(field => Repeats(field.Index)))
        {
            known.RemoveAll(steps.Contains);
        }

        var machine = known.Find(field => field.Column.Key == "on");
        foreach (var index in shared.Where(index => !clearIds.Exists(id => id.Index == index)))
        {
            if (machine is not null && HasEachStepOnce(index, [machine]))
            {
                remarks.Warn(grid.At(
                    $"rows with the same {top[index].Text.Quoted()} are planned as separate jobs, in any order; if they are operations of "
                    + "one order, number them in a column \"Step\"", top.Number, index));
            }
        }
    }

    private bool HasEachStepOnce(int order, List<Field> steps) => below.Where(row => !row[order].IsEmpty && row[order] != top[order])
        .CountBy(row => string.Join('\n', steps.Select(field => row[field.Index].Text).Prepend(row[order].Text)))
        .All(step => step.Value == 1);

    /// <summary>Those that count of the columns with one meaning.</summary>
    private List<Field> Choose(List<Field> rivals)
    {
        static bool IsTotal(Field field) => Concerns.WordsOf(field.Text).Contains("total");

        if (rivals[0].Column.Key == "size" && rivals.Exists(IsTotal))
        {
            // Beside a total, a plain "Weight (kg)" is most likely that of one piece.
            rivals.RemoveAll(field => field.Heading.IsVague && Heading.NamesMass(field.Text) && !IsTotal(field));
        }

        // "Weight (kg)" beside "Size (trays)" is a second dimension, though it would give way to a plain "Size".
        var areDimensions = rivals.TrueForAll(field => field.Column.Kind == ColumnKind.Size && field.Heading.Unit != "")
            && rivals.DistinctBy(field => Units.Spelling(field.Heading.Unit)).Count() == rivals.Count;
        var best = rivals.FindAll(field => areDimensions || !field.Heading.IsVague || rivals.TrueForAll(rival => rival.Heading.IsVague));
        if (areDimensions || best[0].Column.MayRepeat)
        {
            return best;
        }

        foreach (var second in best.Skip(1))
        {
            var steps = layout == Layouts.Jobs && second.Column.Key == "id"
                ? "; if the rows are operations of orders, keep the order's column and number them in a column \"Step\""
                : "";
            var message = $"{best[0].Text.Quoted()} in column {Cell.Letters(best[0].Index)} and {second.Text.Quoted()} both mean "
                + $"{second.Column.Title.Quoted()}; rename the one that does not, "
                + $"or leave it out with --column \"Its heading=ignore\"{steps}";
            remarks.Add(grid.At(message, top.Number, second.Index, value: second.Text));
        }

        return [best[0]];
    }
}
