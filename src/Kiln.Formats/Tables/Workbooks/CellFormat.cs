using System.Globalization;
using System.Text.RegularExpressions;
using ExcelNumberFormat;
using Kiln.Instances;
using static System.FormattableString;

namespace Kiln.Formats.Tables;

/// <summary>A workbook stores dates, times and ids such as 007 as plain numbers. Only the cell's format tells which is meant.</summary>
internal sealed partial class CellFormat
{
    private const int SecondsADay = 86_400;

    /// <summary>A spreadsheet allows no longer format.</summary>
    private const int LongestCode = 255;

    /// <summary>A date that is merely shown as a time of day is still a date: no plan lasts thirty years.</summary>
    private const int MostDaysOfALength = 11_000;

    /// <summary>From here on, a day of the month starts again at 1, and so no longer shows a count of days.</summary>
    private const int DaysThatWrap = 32;

    /// <summary>Some programs write a time of day on this day, which is Excel's day 0, and others on the day before.</summary>
    private static readonly DateTime EveOf1900 = new(1899, 12, 31);

    private readonly FormatSection[] sections;
    private readonly NumberMeaning meaning;
    private readonly NumberFormat? padding;
    private readonly DateTime dayZero;

    public CellFormat(string code, bool from1904)
    {
        dayZero = DayZero(from1904);
        code = code[..Math.Min(code.Length, LongestCode)];
        sections = FormatSection.Split(code);

        // In [=0]"";yyyy-mm-dd the first section only hides a blank.
        meaning = sections.Take(sections[0].HasCondition ? sections.Length : 1).Select(section => section.Meaning)
            .FirstOrDefault(each => each != NumberMeaning.Number);
        var digits = Decorations().Replace(code, "");
        if (digits.Contains("00", StringComparison.Ordinal) && !digits.AsSpan().ContainsAny(".,#%")
            && new NumberFormat(code) is { IsValid: true, IsDateTimeFormat: false, IsTimeSpanFormat: false } format)
        {
            padding = format;
        }
    }

    private CellFormat(NumberMeaning meaning, bool from1904)
        : this("General", from1904) => this.meaning = meaning;

    public static CellFormat General { get; } = new("General", false);

    private bool ShowsTime => meaning is not (NumberMeaning.Number or NumberMeaning.Date or NumberMeaning.DateOrTime);

    /// <summary>The day that a workbook stores as 0. In a workbook that counts from 1900, this holds for dates from March 1900.</summary>
    public static DateTime DayZero(bool from1904) => from1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 30);

    /// <summary>A format that a workbook names only by number. Those from 27 to 36 and 50 to 58 are East Asian, from 71 Thai.</summary>
    public static CellFormat BuiltIn(int id, bool from1904) => new(
        id switch
        {
            34 or 35 or 52 or 53 or 55 or 56 => NumberMeaning.DateOrTime,
            (>= 14 and <= 17) or (>= 27 and <= 31) or 36 or (>= 50 and <= 58) or (>= 71 and <= 74) or 81 => NumberMeaning.Date,
            (>= 18 and <= 21) or 32 or 33 or 45 or 47 or 75 or 76 or 78 or 80 => NumberMeaning.TimeOfDay,
            46 or 79 => NumberMeaning.Elapsed,
            22 or 77 => NumberMeaning.DateAndTime,
            _ => NumberMeaning.Number,
        },
        from1904);

    /// <summary>The cell for any value that <see cref="Workbook.ValueOf"/> gives.</summary>
    public Cell Show(object? value) => value switch
    {
        double number => Of(number),
        string text => Cell.Typed(text),
        bool flag => new(flag ? "TRUE" : "FALSE"),
        DateTime moment => IsOnlyATime(moment) ? TimeCell(moment.TimeOfDay.TotalDays) : DateCell(moment),
        TimeSpan length => length < TimeSpan.Zero ? ErrorCell(length.TotalDays) : TimeCell(length.TotalDays),
        _ => value as Cell? ?? Cell.Empty,
    };

    private static Cell ErrorCell(double value) => new(value.ToString(CultureInfo.InvariantCulture), CellKind.Error);

    private static Cell TimeCell(double days)
    {
        var seconds = (long)Math.Round(days * SecondsADay);
        var text = Invariant($"{seconds / 3600}:{seconds / 60 % 60:00}");
        return new(seconds % 60 == 0 ? text : Invariant($"{text}:{seconds % 60:00}"), CellKind.Time);
    }

    private bool IsOnlyATime(DateTime moment) => moment.Date == dayZero || (moment.Date == EveOf1900 && meaning == NumberMeaning.TimeOfDay);

    /// <summary>Rounds to the second, but not beyond the calendar's last.</summary>
    private Cell DateCell(DateTime moment)
    {
        var seconds = Math.Min(moment.Ticks + (TimeSpan.TicksPerSecond / 2), DateTime.MaxValue.Ticks) / TimeSpan.TicksPerSecond;
        var rounded = new DateTime(seconds * TimeSpan.TicksPerSecond);
        var pattern = rounded.Second != 0 ? "yyyy-MM-dd HH:mm:ss"
            : ShowsTime || rounded.TimeOfDay != default ? "yyyy-MM-dd HH:mm"
            : "yyyy-MM-dd";
        return new(rounded.ToString(pattern, CultureInfo.InvariantCulture), CellKind.Date);
    }

    private Cell Of(double value)
    {
        if (!double.IsFinite(value) || Math.Abs(value) > 1e27)
        {
            return ErrorCell(value);
        }

        var section = SectionFor(value);
        if (meaning != NumberMeaning.Number && section.Unit is null)
        {
            return OfDays(value);
        }

        // The cast keeps the 15 digits that a spreadsheet shows, and so drops the binary noise of 0.1 + 0.2.
        var number = (decimal)value;
        var text = padding?.Format(value, CultureInfo.InvariantCulture).Trim() ?? number.Text();
        return new(text, CellKind.Number, number) { ShownUnit = section.Unit };
    }

    private Cell OfDays(double days)
    {
        if (days < 0 || days >= (DateTime.MaxValue.Date - dayZero).Days + 1)
        {
            return ErrorCell(days);
        }

        var isDate = meaning is NumberMeaning.Date or NumberMeaning.DateAndTime ? days >= 1 : days > MostDaysOfALength;
        if (isDate)
        {
            var lastSecond = (DateTime.MaxValue - dayZero).Ticks / TimeSpan.TicksPerSecond;
            return DateCell(dayZero.AddSeconds(Math.Min((long)Math.Round(days * SecondsADay), lastSecond)));
        }

        return meaning == NumberMeaning.DaysAndTime && days >= DaysThatWrap ? ErrorCell(days) : TimeCell(days);
    }

    /// <summary>Unless they have conditions of their own, the sections are for positive numbers, negative ones, and zero.</summary>
    private FormatSection SectionFor(double value)
    {
        if (sections.Length == 1 || (sections[0].Admits(value) ?? (value > 0 || (value == 0 && sections.Length == 2))))
        {
            return sections[0];
        }

        return sections.Length == 2 || (sections[1].Admits(value) ?? value < 0) ? sections[1] : sections[2];
    }

    /// <summary>Quoted text, escaped letters, colours and locales.</summary>
    [GeneratedRegex("""
        "[^"]*"|\\.|\[[^\]]*\]
        """)]
    private static partial Regex Decorations();
}
