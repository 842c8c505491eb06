namespace Kiln.Formats.Tables;

/// <summary>The functions of dates and times, which a workbook counts in days.</summary>
internal static class DateFunctions
{
    private const int SecondsADay = 86_400;

    /// <summary>Excel takes no larger hour, minute or second.</summary>
    private const int LargestPart = 32_767;

    /// <summary>Excel counts a 29 February 1900, so programs differ on earlier days.</summary>
    private static readonly DateTime FirstCertainDay = new(1900, 3, 1);

    /// <summary>A month or a day may be out of its range: month 13 is next January. The bounds keep that within the calendar.</summary>
    public static double Date(Arguments call)
    {
        var newYear = new DateTime(call.Whole(0, 1900, 9000), 1, 1);
        var date = newYear.AddMonths(call.Whole(1, -1200, 1200) - 1).AddDays(call.Whole(2, -LargestPart, LargestPart) - 1);
        return date >= FirstCertainDay && date >= call.DayZero ? (date - call.DayZero).TotalDays : throw new UnknownValueException();
    }

    /// <summary>A time of day, so whole days are dropped.</summary>
    public static double Time(Arguments call)
    {
        var seconds = (call.Whole(0, 0, LargestPart) * 3600) + (call.Whole(1, 0, LargestPart) * 60) + call.Whole(2, 0, LargestPart);
        return (double)(seconds % SecondsADay) / SecondsADay;
    }

    /// <summary>Kind 1 counts Sunday as 1, kind 2 Monday as 1, and kind 3 Monday as 0.</summary>
    public static double Weekday(Arguments call)
    {
        var fromSunday = (int)DayOf(call).DayOfWeek;
        var fromMonday = (fromSunday + 6) % 7;
        return (call.Count > 1 ? call.Whole(1, 1, 3) : 1) switch
        {
            1 => fromSunday + 1,
            2 => fromMonday + 1,
            _ => fromMonday,
        };
    }

    /// <summary>The day of the first argument. Programs differ on whether the last half second of a day belongs to the next.</summary>
    public static DateTime DayOf(Arguments call)
    {
        var days = call.Number(0);
        var isCertain = days >= Math.Max(0, (FirstCertainDay - call.DayZero).Days) && days < (DateTime.MaxValue - call.DayZero).TotalDays
            && Math.Floor(days + (0.5 / SecondsADay)) == Math.Floor(days);
        return isCertain ? call.DayZero.AddDays(Math.Floor(days)) : throw new UnknownValueException();
    }
}
