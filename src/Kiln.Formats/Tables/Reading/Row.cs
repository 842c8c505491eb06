using System.Collections.Immutable;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>What every row needs to read its cells.</summary>
internal sealed record RowContext(Remarks Remarks, Notation Notation, Dimensions Dimensions);

/// <summary>A row's values by meaning. Each is null for an empty cell, and also, with an error, for one that cannot be read.</summary>
internal sealed partial class Row(Table table, GridRow cells, RowContext context)
{
    public Table Table => table;

    public int Number => cells.Number;

    public bool IsWeekly => PeriodReader.IsWeekly(table, cells);

    public bool Has(string key)
    {
        // A loop and no lambda, since this is asked dozens of times for each row.
        foreach (var field in table[key])
        {
            if (!cells[field.Index].IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The cell as typed.</summary>
    public string Text(string key) => Texts(key).FirstOrDefault() ?? "";

    public string Text(OwnColumn column) => cells[column.Index].Text;

    /// <summary>The filled cells of all columns with this meaning.</summary>
    public IEnumerable<string> Texts(string key) => table[key].Select(field => cells[field.Index].Text).Where(text => text != "");

    /// <summary>What the row says in unread columns such as "Description".</summary>
    public string Description() => string.Concat(table.Headings.Cells.Index()
        .Where(heading => !table.Fields.Exists(field => field.Index == heading.Index) && Concerns.WordsOf(heading.Item.Text)
            .Any(word => word is "description" or "name" or "text" or "operation" or "process" or "bezeichnung" or "arbeitsgang"))
        .Select(heading => cells[heading.Index].Text));

    /// <summary>The unit that a number's format or heading shows; empty if neither does.</summary>
    public string Unit(string key) =>
        table[key] is [var field, ..] ? Units.Spelling(cells[field.Index].UnitInFormat() ?? field.Heading.Unit) : "";

    /// <summary>A remark on a cell or, if there is no such column, on the row.</summary>
    public InputError At(string key, string message) => table[key] is [var field, ..] ? At(field, message) : table.Grid.At(message, Number);

    public void Error(string key, string message) => context.Remarks.Add(At(key, message));

    public void Warn(string key, string message) => context.Remarks.Warn(At(key, message));

    /// <summary>Warns of the first cell in a column that raises this doubt, which stands for the others.</summary>
    public void WarnOnce(string key, string doubt, string message)
    {
        if (context.Remarks.IsNew($"{table.Layout.Title} {key} {doubt}"))
        {
            Warn(key, message);
        }
    }

    /// <summary>Says whether the row has all the cells that it cannot do without, and reports those that it lacks.</summary>
    public bool IsComplete()
    {
        var missing = Array.FindAll(table.Layout.Columns, column => column.IsRequired && column.IsLacking(Has));
        Array.ForEach(missing, column => Error(column.Key, $"{column.Title} is empty, but is needed"));
        return missing.Length == 0;
    }

    public string? Name(string key) => Filled(key) is { } field ? NameText.Read(cells[field.Index].Text) : null;

    /// <summary>A list, unless the whole cell is one of the known names.</summary>
    public ImmutableArray<string> Names(string key, HashSet<string> known) => Name(key) is not { } name ? []
        : known.Contains(name) ? [name]
        : NameText.ReadList(Text(key)).ToArray() is { Length: > 0 } names ? [.. names]
        : [name];

    public decimal? Decimal(string key) => Filled(key) is { } field ? Decimal(field, cells[field.Index].Text) : null;

    /// <summary>One number and its unit, which is empty if none is shown.</summary>
    public (decimal Value, string Unit)? Measure(string key)
    {
        if (Filled(key) is not { } field)
        {
            return null;
        }

        if (Parts(field) is not [var (typed, number, _)])
        {
            return Expected<(decimal, string)?>(field, "a number");
        }

        return (Decimal(field, number) ?? 1, Units.Spelling(Units.WithoutPerPiece(typed == "" ? Unit(key) : typed)));
    }

    public Amount? Amount(string key)
    {
        var (parts, dimensions) = (new List<(string Name, decimal Value, string Unit)>(), context.Dimensions);
        foreach (var field in table[key].Where(IsFilled))
        {
            var others = parts.ToList();
            foreach (var (name, number, isExact) in Parts(field) ?? Expected<List<(string, string, bool)>>(field, AmountText.Forms) ?? [])
            {
                var value = Decimal(field, number) ?? 1;
                var unit = Dimensions.UnitOf(field, cells[field.Index], name);
                if (isExact)
                {
                    parts.Add((name, value, name));
                }
                else if (!dimensions.Ignores(unit) || key == "minLoad")
                {
                    CheckUnit(field, unit);

                    // "Weight (lb)" beside "Weight (kg)" says the same again.
                    if (!others.Exists(other => other.Name == dimensions.Of(unit) && other.Unit != unit))
                    {
                        parts.Add((dimensions.Of(unit), dimensions.Convert(value, unit), unit));
                    }
                }
            }
        }

        return parts.Count == 0 ? null : new Amount(parts.Select(part => (part.Name, part.Value)));
    }

    /// <summary>A share such as "60%", as a fraction. It is null for any other cell.</summary>
    public decimal? Share(string key) => table[key] is [var field] && IsFilled(field) && cells[field.Index].IsShare(field)
        ? Decimal(field, cells[field.Index].Text.TrimEnd('%', ' ')) / (cells[field.Index].ShownUnit == "%" ? 1 : 100)
        : null;

    public bool? Flag(string key) => Choice(key, "yes or no", ParseFlag);

    /// <param name="key">The column.</param>
    /// <param name="forms">What may stand there, for the error.</param>
    /// <param name="parse">Gives null for text that it does not understand.</param>
    public T? Choice<T>(string key, string forms, Func<string, T?> parse)
        where T : struct => Filled(key) is { } field ? parse(cells[field.Index].Text) ?? Expected<T?>(field, forms) : null;

    public static bool? ParseFlag(string text) => text.ToUpperInvariant() switch
    {
        "YES" or "Y" or "TRUE" or "1" or "X" or "JA" or "WAHR" or "OUI" or "VRAI" => true,
        "NO" or "N" or "FALSE" or "0" or "NEIN" or "FALSCH" or "NON" or "FAUX" => false,
        _ => null,
    };

    private List<(string Name, string Number, bool IsExact)>? Parts(Field field) =>
        cells[field.Index] is var cell && (cell.Kind == CellKind.Number || cell.Text.All(char.IsAsciiDigit))
            ? [("", cell.Text, false)]
            : AmountText.Parts(cell.Text);

    private void CheckUnit(Field field, string unit)
    {
        if (field.Column.Key == "capacity" && (Units.IsRate(unit) || Units.IsRate(field.Text)))
        {
            Ask(field, $"rate {field.Text}", $"{(Units.IsRate(unit) ? unit : field.Text).Quoted()} measures work over time, but a capacity "
                + "is what one load holds; give that instead, or leave the cell empty if the machine takes one job at a time");
        }
        else if (field.Column.Key == "size" && Units.IsPerPiece(unit))
        {
            Ask(field, $"piece {field.Text}", $"{unit.Quoted()} is for each piece, but a size is that of the whole order; "
                + "give that instead, or head a column of masses \"Piece weight\"");
        }
        else if (context.Dimensions.Ignores(unit))
        {
            Ask(field, $"mass {field.Text}", "this is a mass, but no capacity is; give it in the unit of the capacity");
        }
        else if (context.Dimensions.Fault(context.Dimensions.Of(unit)) is { } fault)
        {
            Ask(field, fault, fault);
        }
    }

    private InputError At(Field field, string message) => table.Grid.At(message, Number, field.Index, field.Text, cells[field.Index].Text);

    private Field? Filled(string key) => table[key] is [var field, ..] && IsFilled(field) ? field : null;

    private bool IsFilled(Field field)
    {
        var cell = cells[field.Index];
        if (cell.Kind == CellKind.Error || Cell.IsErrorText(cell.Text))
        {
            context.Remarks.Add(At(field, cell.Text.StartsWith('=')
                ? $"the formula{(cell.Text == "=" ? "" : $" {cell.Text.Quoted()}")} has no stored value, and Kiln cannot work it out; "
                    + "open the workbook in your spreadsheet program, mend the formula if need be, and save it"
                : $"the cell holds {cell.Text.Quoted()} in place of a usable value"));
            return false;
        }

        return !cell.IsEmpty;
    }

    private T? Expected<T>(Field field, string forms)
    {
        context.Remarks.Add(At(field, $"expected {forms}, not {cells[field.Index].Text.Quoted()}"));
        return default;
    }

    private decimal? Decimal(Field field, string text)
    {
        if (Plain(field, text) is not { } plain)
        {
            return null;
        }

        // Sizes are cut short, so that three thirds still fit one load.
        var rounding = field.Column.Key == "size" ? MidpointRounding.ToZero : MidpointRounding.AwayFromZero;
        return ExactNumber.Parse(plain) is { } value ? NumberText.WithoutNoise(value, rounding) : Expected<decimal?>(field, "a number");
    }

    /// <summary>
    /// The text with a decimal point and no grouping; null, with an error, if the file's decimal mark is unknown or does not fit.
    /// </summary>
    private string? Plain(Field field, string text)
    {
        var (cell, notation) = (cells[field.Index], context.Notation);
        if (cell.Kind != CellKind.Text)
        {
            return cell.Kind == CellKind.Number ? Decimals.Text(cell.Number) : text;
        }

        var isAmbiguous = NumberText.IsAmbiguous(text);
        notation.WasMarkUsed |= isAmbiguous;
        if (isAmbiguous && notation.Mark is null)
        {
            Ask(field, "decimal",
                $"{text.Quoted()} could be {NumberText.Plain(text, DecimalMark.Point)} or {NumberText.Plain(text, DecimalMark.Comma)}, "
                + $"and {notation.WhyNoMark}; add --decimal point or --decimal comma, or the setting \"Decimal mark\"");
            return null;
        }

        var mark = notation.Mark ?? NumberText.Clue(text) ?? DecimalMark.Point;
        return NumberText.Plain(text, mark)
            ?? Expected<string>(field, $"a number with a decimal {(mark == DecimalMark.Point ? "point" : "comma")}");
    }

    private void Ask(Field field, string topic, string question)
    {
        if (context.Remarks.IsNew(topic))
        {
            context.Remarks.Add(At(field, question));
        }
    }
}
