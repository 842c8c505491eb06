using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>How a file writes its numbers, dates and times: as the user stated or, failing that, as all its cells together show.</summary>
internal sealed class Notation
{
    /// <summary>Durations that are all at most this are more likely hours than minutes.</summary>
    private const int MostHours = 24;

    private readonly List<(Table Table, Field Field)> plainPeriods = [];
    private readonly Dictionary<DecimalMark, string> marks = [];
    private readonly Dictionary<DateOrder, string> orders = [];
    private readonly HashSet<TimeUnit> headingUnits = [];
    private readonly ReadOptions stated;
    private bool hasUnitsInCells;
    private bool hasPlainTimes;
    private bool hasRealRates;

    /// <param name="tables">All that the file holds.</param>
    /// <param name="stated">The options, with the file's own settings added.</param>
    public Notation(IEnumerable<Table> tables, ReadOptions stated)
    {
        this.stated = stated;
        HasDates = stated.PlanStart is not null;
        foreach (var table in tables)
        {
            table.Fields.ForEach(field => Study(table, field));
            StudyDates(table);
        }

        PlainUnit = stated.TimeUnit ?? (headingUnits.Count == 1 ? headingUnits.First() : null);

        // Clock times seldom come to a whole number of hours, so anything but plain numbers is counted in minutes.
        Unit = stated.TimeUnit ?? (HasDates || hasUnitsInCells || headingUnits.Count > 1 ? TimeUnit.Minutes : PlainUnit);
        if (hasRealRates)
        {
            Unit ??= TimeUnit.Minutes;
        }
    }

    public bool HasDates { get; private set; }

    /// <summary>The problem's unit; null where the file names none and needs none.</summary>
    public TimeUnit? Unit { get; }

    /// <summary>What a plain number counts in a column whose heading does not say.</summary>
    public TimeUnit? PlainUnit { get; }

    public bool IsUnitStated => stated.TimeUnit is not null;

    /// <summary>Whether the headings name several units, so that a column without one could be in any.</summary>
    public bool IsUnitUnclear => !IsUnitStated && headingUnits.Count > 1;

    public DecimalMark? Mark => stated.DecimalMark ?? (marks.Count == 1 ? marks.Keys.First() : null);

    public DateOrder? Order => stated.DateOrder ?? (orders.Count == 1 ? orders.Keys.First() : null);

    public string WhyNoMark =>
        marks.Count == 0 ? "nothing else in the file tells" : $"the file has both {string.Join(" and ", marks.Values)}";

    public string WhyNoOrder => orders.Count == 0 ? "no other date tells" : $"the file has both {string.Join(" and ", orders.Values)}";

    /// <summary>Whether any cell's meaning hung on the order of day and month, and on which order was then taken.</summary>
    public DateOrder? OrderUsed { get; set; }

    public bool WasMarkUsed { get; set; }

    /// <summary>The scale of the first temperature that named one.</summary>
    public string? TemperatureScale { get; set; }

    /// <summary>By shared resource, the unit of the first amount that named one.</summary>
    public Dictionary<string, string> ResourceUnits { get; } = [];

    /// <summary>A length beyond the limits stays beyond them, for the model to refuse.</summary>
    public decimal Seconds(Length length) => Math.Abs(length.Value) > Limits.Magnitude
        ? length.Value
        : Math.Round(length.Value * (length.Unit ?? Unit ?? TimeUnit.Minutes).Seconds(), NumberText.ConvertedPlaces);

    public Length Sum(Length one, Length other)
    {
        if (one.Value > Limits.Magnitude || other.Value > Limits.Magnitude)
        {
            return one.Value > other.Value ? one : other;
        }

        return one.Unit == other.Unit ? one with { Value = one.Value + other.Value } : Length.OfSeconds(Seconds(one) + Seconds(other));
    }

    /// <summary>The columns of lengths whose unit is a guess that may well be wrong.</summary>
    public IEnumerable<InputError> Doubts()
    {
        if (IsUnitStated || IsUnitUnclear || (PlainUnit ?? Unit) is not { } unit)
        {
            yield break;
        }

        foreach (var (table, field) in plainPeriods.DistinctBy(plain => (plain.Table.Layout, plain.Field.Column)))
        {
            var isShort = field.Column.Key == "duration" && table.Rows.TrueForAll(row =>
                !(ExactNumber.Parse(row[field.Index].Text.Replace(',', '.')) > MostHours));
            if (unit != TimeUnit.Minutes || isShort)
            {
                yield return table.Grid.At(
                    $"{field.Text.Quoted()} names no unit, so its numbers are taken as {unit.Name()}; end the heading in (min) or (h)",
                    column: field.Index);
            }
        }
    }

    /// <summary>What was concluded rather than stated.</summary>
    public IEnumerable<string> Conclusions()
    {
        if (WasMarkUsed && stated.DecimalMark is null && Mark is { } mark)
        {
            yield return $"the decimal mark is a {(mark == DecimalMark.Point ? "point" : "comma")}, as {marks[mark]} shows";
        }

        if (OrderUsed is { } order && stated.DateOrder is null)
        {
            var clue = orders.GetValueOrDefault(order, "writing them with dots");
            yield return $"dates have the {(order == DateOrder.DayFirst ? "day" : "month")} first, as {clue} shows";
        }

        if (hasPlainTimes && !IsUnitStated && !IsUnitUnclear && (PlainUnit ?? Unit) is { } unit)
        {
            yield return $"times without a unit are taken as {unit.Name()}; if they are not, add --time-unit or the setting \"Time unit\"";
        }
    }

    /// <summary>Whether a cell is in degrees per hour or in kW, which mean something only if the times have a unit.</summary>
    private static bool IsRealRate(Field field, Cell cell) => field.Column.Kind switch
    {
        ColumnKind.Ramp => !cell.Text.EndsWith("per degree", StringComparison.Ordinal) && cell.Text.Any(char.IsAsciiDigit),
        ColumnKind.Power => field.Heading.Unit != "" || Heading.Letters(field.Text) == "kw" || cell.UnitInFormat() is not null
            || cell.Text.EndsWith('W'),
        _ => false,
    };

    private void Study(Table table, Field field)
    {
        // The length of a downtime matters only where it has no end, and says nothing about the unit of the work.
        var isAside = table.Layout == Layouts.Downtime && field.Column.Key == "duration";
        var rows = isAside && table["to"] is [var end] ? table.Rows.FindAll(row => row[end.Index].IsEmpty) : table.Rows;
        var isPlain = false;
        var isTime = field.Column.Kind is ColumnKind.Period or ColumnKind.Instant;
        HasDates |= field.Column.Kind == ColumnKind.TimeOfDay && table.Rows.Count > 0;
        if (field.Column.Key is "days" or "from" or "to" && RuleLayouts.All.Contains(table.Layout))
        {
            rows = rows.FindAll(row => !PeriodReader.IsWeekly(table, row));
            HasDates |= rows.Count < table.Rows.Count;
        }

        if (field.Column.Kind is ColumnKind.Name or ColumnKind.Machines or ColumnKind.TimeOfDay or ColumnKind.Words)
        {
            return;
        }

        foreach (var cell in rows.Select(row => row[field.Index]).Where(cell => !cell.IsEmpty && cell.Kind != CellKind.Error))
        {
            if (field.Column.Kind == ColumnKind.Instant
                && (cell.Kind == CellKind.Date || (cell.Kind == CellKind.Text && DateText.LooksLikeDate(cell.Text))))
            {
                HasDates = true;
                continue;
            }

            if (cell.Kind == CellKind.Text && cell.Text.AsSpan().ContainsAny('.', ',') && !cell.Text.Contains(':', StringComparison.Ordinal)
                && NumberText.Clue(cell.Text) is { } mark)
            {
                marks.TryAdd(mark, cell.Text.Quoted());
            }

            hasRealRates |= IsRealRate(field, cell);
            if (isTime && cell.Text.Any(char.IsAsciiDigit))
            {
                var hasUnit = cell.Kind == CellKind.Number
                    ? cell.TimeUnitInFormat(field) is not null
                    : cell.Text.Any(letter => letter == ':' || (char.IsLetter(letter) && letter is not ('e' or 'E')));
                hasUnitsInCells |= hasUnit || (isAside && field.TimeUnit is not null);
                isPlain |= !hasUnit && field.TimeUnit is null;
                headingUnits.UnionWith(field.TimeUnit is { } unit && !hasUnit && !isAside ? [unit] : []);
            }
        }

        hasPlainTimes |= isPlain;
        if (isPlain && field.Column.Kind == ColumnKind.Period)
        {
            plainPeriods.Add((table, field));
        }
    }

    /// <summary>Dates in ignored columns and in titles are clues too, if their years are written in full.</summary>
    private void StudyDates(Table table)
    {
        var dated = table.Fields.FindAll(field => field.Column.Kind == ColumnKind.Instant);
        foreach (var field in dated)
        {
            var pattern = Heading.Letters(field.Heading.Unit);
            if (pattern is ['d', 'd', 'm', 'm', ..] or ['m', 'm', 'd', 'd', ..])
            {
                orders.TryAdd(pattern[0] == 'd' ? DateOrder.DayFirst : DateOrder.MonthFirst, field.Text.Quoted());
            }
        }

        foreach (var row in table.Grid.Rows)
        {
            for (var index = 0; index < row.Cells.Length; index++)
            {
                var (cell, column) = (row[index], index);
                if (cell is { Kind: CellKind.Text, Text: [_, _, _, _, _, _, ..] text } && DateText.Clue(text) is { } order
                    && (dated.Exists(field => field.Index == column)
                        || (IsFullDate(text, order) && !table.Fields.Exists(field => field.Index == column))))
                {
                    orders.TryAdd(order, text.Quoted());
                }
            }
        }
    }

    private static bool IsFullDate(string text, DateOrder order) =>
        DateText.Parse(text, order) is Moment { Local.Year: >= 1990 and < 2100 and var year }
            && text.Contains($"{year}", StringComparison.Ordinal);
}
