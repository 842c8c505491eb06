namespace Kiln.Planning;

/// <summary>
/// Many systems cannot write 24:00, or name the last minute of a period in place of its end. Taken to the letter, "00:00 to 23:59" would
/// leave a gap each night that no load could cross.
/// </summary>
internal static class LastMinute
{
    private const int MinutesInQuarter = 15;

    private static readonly TimeSpan Midnight = TimeSpan.FromDays(1);

    /// <summary>One machine's shifts. An end at 23:59 is midnight, and one such as 13:59 is 14:00 if a shift starts then.</summary>
    public static Shift[] Include(Shift[] shifts) => Array.ConvertAll(shifts, shift =>
    {
        var next = NextMinute(shift.End);
        var isHandover = next.Minutes % MinutesInQuarter == 0 && Array.Exists(shifts, other => other.Start == next);
        return shift.Start != shift.End && (next == Midnight || isHandover) ? shift with { End = next } : shift;
    });

    /// <summary>The end of a holiday or of downtime, where 23:59 is the end of that day.</summary>
    public static Moment? Include(Moment? end)
    {
        if (end?.Local is not { } local || NextMinute(local.TimeOfDay) != Midnight || local.Date == DateTime.MaxValue.Date)
        {
            return end;
        }

        return end.Offset is null ? Moment.OnDay(local) : Moment.At(local.Date.AddDays(1), end.Offset);
    }

    private static TimeSpan NextMinute(TimeSpan time) => TimeSpan.FromMinutes((long)time.TotalMinutes + 1);
}
