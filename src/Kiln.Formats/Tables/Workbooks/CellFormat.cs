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

    private readonly NumberFormat? padding;
    private readonly bool showsDate;
    private readonly bool showsTime;
    private readonly DateTime dayZero;

    public CellFormat(string code, bool from1904)
    {
        dayZero = from1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 30);
        code = code[..Math.Min(code.Length, LongestCode)];
        var format = new NumberFormat(code);
        if (format.IsDateTimeFormat || format.IsTimeSpanFormat)
        {
            var letters = Unquoted(code.Split(';')[0]);
            showsTime = format.IsTimeSpanFormat || letters.AsSpan().ContainsAny("hHsS");
            showsDate = !format.IsTimeSpanFormat && (!showsTime || letters.AsSpan().ContainsAny("dDyY"));
        }
        else if (format.IsValid && Unquoted(code) is var digits
            && digits.Contains("00", StringComparison.Ordinal) && !digits.AsSpan().ContainsAny(".,#%"))
        {
            padding = format;
        }
    }

    public static CellFormat General { get; } = new("General", false);

    private static CellFormat Time { get; } = new("[h]:mm", false);

    /// <summary>What matters of the formats that a workbook names only by number.</summary>
    public static string BuiltIn(int id) => id switch
    {
        (>= 14 and <= 17) or (>= 27 and <= 31) or 36 or (>= 50 and <= 58) => "yyyy-mm-dd",
        (>= 18 and <= 21) or (>= 32 and <= 35) or (>= 45 and <= 47) => "[h]:mm",
        22 => "yyyy-mm-dd hh:mm",
        _ => "General",
    };

    /// <summary>The cell for any value that <see cref="Workbook.ValueOf"/> gives.</summary>
    public Cell Show(object? value) => value switch
    {
        double number => Of(number),
        string text => Cell.Typed(text),
        bool flag => new(flag ? "TRUE" : "FALSE"),
        DateTime moment => Of(moment),
        TimeSpan length => Time.Of(length.TotalDays),
        _ => value as Cell? ?? Cell.Empty,
    };

    private Cell Of(DateTime moment) => new(
        moment.ToString(
            moment.Second != 0 ? "yyyy-MM-dd HH:mm:ss" : showsTime || moment.TimeOfDay != default ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd",
            CultureInfo.InvariantCulture),
        CellKind.Date);

    private Cell Of(double value)
    {
        var isBeyondCalendar = value < 0 || value >= (DateTime.MaxValue.Date - dayZero).Days + 1;
        if (!double.IsFinite(value) || Math.Abs(value) > 1e27 || ((showsDate || showsTime) && isBeyondCalendar))
        {
            return new(value.ToString(CultureInfo.InvariantCulture), CellKind.Error);
        }

        if (showsDate || showsTime)
        {
            var seconds = (long)Math.Round(value * SecondsADay);

            // A date that is merely shown as a time of day is still a date: no plan lasts thirty years.
            return (showsDate && value >= 1) || value > 11_000
                ? Of(dayZero.AddSeconds(Math.Min(seconds, (DateTime.MaxValue - dayZero).Ticks / TimeSpan.TicksPerSecond)))
                : new(Invariant($"{seconds / 3600}:{seconds / 60 % 60:00}") + (seconds % 60 == 0 ? "" : Invariant($":{seconds % 60:00}")),
                    CellKind.Time);
        }

        // The cast keeps the 15 digits that a spreadsheet shows, and so drops the binary noise of 0.1 + 0.2.
        var number = (decimal)value;
        return new(padding?.Format(value, CultureInfo.InvariantCulture).Trim() ?? number.Text(), CellKind.Number, number);
    }

    private static string Unquoted(string code) => Decorations().Replace(code, "");

    /// <summary>Quoted text, escaped letters, colours and locales.</summary>
    [GeneratedRegex("""
        "[^"]*"|\\.|\[[^\]]*\]
        """)]
    private static partial Regex Decorations();
}
