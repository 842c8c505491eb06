using System.Globalization;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Durations, dates and times of day.</summary>
internal sealed partial class Row
{
    private const string MomentForms = "a date such as \"2027-03-02\" or \"2027-03-02 14:30\", or a number";

    public Length? Length(string key) => Filled(key) is { } field ? Length(field, TimeText.LengthForms) : null;

    /// <summary>The time for one piece, also where the heading gives it for several, as in "min/100 pcs".</summary>
    public Length? PieceTime(string key) => Length(key) is { } time
        ? time with { Value = time.Value / Measures.PiecesIn(table[key][0].Text.Replace('_', ' ')) }
        : default(Length?);

    public Moment? Moment(string key)
    {
        if (Filled(key) is not { } field)
        {
            return null;
        }

        var (cell, notation) = (cells[field.Index], context.Notation);
        if (cell.Kind == CellKind.Date)
        {
            return TimeText.ParseMoment(cell.Text) ?? Expected<Moment>(field, MomentForms);
        }

        if (cell.Kind == CellKind.Text && DateText.LooksLikeDate(cell.Text))
        {
            return Date(field, cell.Text);
        }

        if (notation.HasDates && cell.Text.Contains(':', StringComparison.Ordinal))
        {
            return Expected<Moment>(field, "a date with this time of day, such as \"2027-03-02 14:30\"");
        }

        if (Length(field, MomentForms) is not { } length)
        {
            return null;
        }

        if (LooksLikeDate(field, length))
        {
            var doubt = $"{cell.Text.Quoted()} looks like a date that is stored as a number";
            if (!notation.IsUnitStated)
            {
                Ask(field, "serial",
                    $"{doubt}; write or format such cells as dates or, if they count time from the plan's start, add --time-unit");
                return null;
            }

            // Every workbook that Kiln writes states its unit, so that alone does not show that the number is meant.
            if (context.Remarks.IsNew("serial"))
            {
                context.Remarks.Warn(At(field,
                    $"{doubt}, but is taken as {notation.Unit?.Name()} after the plan's start; write or format dates as dates"));
            }
        }

        // A number beyond the limits is left for the model to refuse.
        return length is { Unit: { } unit, Value: >= -Limits.Magnitude and <= Limits.Magnitude }
            ? length.Value * unit.Seconds() / (notation.Unit ?? TimeUnit.Minutes).Seconds()
            : length.Value;
    }

    /// <summary>Also takes a whole hour, as in a shift from 6 to 14.</summary>
    public TimeSpan? TimeOfDay(string key) => Choice(key, TimeText.TimeOfDayForms, text =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var hour) && hour <= 24
            ? TimeSpan.FromHours(hour)
            : TimeText.ParseTimeOfDay(text));

    /// <summary>A date that lost its format is a count of days since 1900, or reads 20270302.</summary>
    private bool LooksLikeDate(Field field, Length length) => field.TimeUnit is null && cells[field.Index].UnitInFormat() is null
        && (context.Notation.HasDates || field.Text.Contains("date", StringComparison.OrdinalIgnoreCase))
        && length.Value is (>= 43_000 and <= 55_000) or (>= 20_000_101 and <= 20_991_231);

    private Length? Length(Field field, string forms)
    {
        var notation = context.Notation;
        if (Plain(field, field.Stripped(cells[field.Index].Text)) is not { } plain)
        {
            return null;
        }

        if ((TimeText.ParseLength(plain) ?? Expected<Length?>(field, forms)) is not { } length)
        {
            return null;
        }

        if (length.Unit is not null)
        {
            if (plain.Count(letter => letter == ':') == 1 && Heading.Letters(field.Heading.Unit) is "mmss" or "minsec" or "mss")
            {
                Ask(field, field.Text,
                    $"Kiln reads {plain.Quoted()} as hours and minutes, which the heading contradicts; write it as 0:{plain}");
            }
            else if (plain.Count(letter => letter == ':') == 1 && field.TimeUnit is TimeUnit.Minutes or TimeUnit.Seconds)
            {
                WarnOnce(field.Column.Key, "colon", $"{plain.Quoted()} is read as hours and minutes, though the heading says "
                    + $"{field.TimeUnit.Value.Name()}; if such cells are minutes and seconds, write them as in \"1 min 30 s\"");
            }
            else if (plain.Count(letter => letter == ':') == 1 && field.Column.Key == "perPiece")
            {
                WarnOnce(field.Column.Key, "colon", $"{plain.Quoted()} is read as hours and minutes for each piece; "
                    + "if such cells are minutes and seconds, write them as in \"1 min 30 s\"");
            }

            return length;
        }

        var cell = cells[field.Index];
        if (cell.TimeUnitInFormat(field) is { } shownUnit)
        {
            return length with { Unit = shownUnit == notation.Unit ? null : shownUnit };
        }

        var shown = field.Stripped(cell.UnitInFormat() ?? "");
        if (Array.Find([shown, field.Heading.Unit], Units.IsPerPiece) is { } perPiece)
        {
            Ask(field, field.Text, $"{perPiece.Quoted()} is a time for each piece; {Concerns.PieceTimeAdvice}");
        }
        else if (shown != "" && TimeText.ParseUnit(shown) is null && (field.TimeUnit is null || Units.IsKnown(shown)))
        {
            Ask(field, field.Text, $"the cell's format shows {shown.Quoted()}, which is no unit of time that Kiln knows; "
                + "give the time in s, min, h or days");
        }

        if (field.TimeUnit is null && (field.Heading.Unit != "" || notation.IsUnitUnclear))
        {
            var cause = field.Heading.Unit == ""
                ? "the other headings name different units"
                : $"{field.Heading.Unit.Quoted()} is no unit that Kiln knows";
            Ask(field, field.Text,
                $"it is unclear what {plain.Quoted()} counts, since {cause}; "
                + "give the times in s, min, h or days, and end the heading in that unit, as in (min)");
        }

        var unit = field.TimeUnit ?? notation.PlainUnit;
        if (unit is null && notation.Unit is null)
        {
            // Without a unit, there are no whole seconds to round to.
            return NumberText.WithoutNoise(length.Value, MidpointRounding.AwayFromZero);
        }

        return unit == notation.Unit ? length : length with { Unit = unit };
    }

    private Moment? Date(Field field, string text)
    {
        var notation = context.Notation;
        var (dayFirst, monthFirst) = (DateText.Parse(text, DateOrder.DayFirst), DateText.Parse(text, DateOrder.MonthFirst));
        var order = notation.Order ?? DateText.Clue(text) ?? (DateText.HasDots(text) || dayFirst == monthFirst ? DateOrder.DayFirst : null);
        if (order is null)
        {
            Ask(field, "order", $"{text.Quoted()} could be {dayFirst} or {monthFirst}, and {notation.WhyNoOrder}; "
                + "add --date-order dmy or --date-order mdy, or the setting \"Date order\"");
            return dayFirst;
        }

        notation.OrderUsed ??= dayFirst is not null && monthFirst is not null && dayFirst != monthFirst ? order : null;
        var first = order switch { DateOrder.DayFirst => "day", DateOrder.MonthFirst => "month", _ => "year" };
        var forms = (dayFirst ?? monthFirst) is null ? "a date that exists, such as \"2027-03-02\"" : $"a date with the {first} first";
        return (dayFirst == monthFirst && order != DateOrder.YearFirst ? dayFirst : DateText.Parse(text, order.Value))
            ?? Expected<Moment>(field, forms);
    }
}
