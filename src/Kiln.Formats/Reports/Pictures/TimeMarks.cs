using System.Globalization;
using Kiln.Instances;

namespace Kiln.Formats.Reports.Pictures;

/// <summary>The labelled times of a picture's axis.</summary>
internal static class TimeMarks
{
    private const int Most = 12, Day = 1440;

    private static readonly long[] Steps = [1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, Day];

    /// <summary>Round numbers, or round hours on the plant's clock with the day in place of midnight.</summary>
    public static IEnumerable<(decimal Time, string Text, bool IsDay)> Between(decimal from, decimal to, PlantClock? clock)
    {
        var marks = clock is null
            ? new Axis([from, to], 0, 1).Ticks.Select(time => (Time: time, time.Text(), false))
            : Dates(from, to, clock);
        return marks.Where(mark => mark.Time >= from && mark.Time <= to).DistinctBy(mark => mark.Time);
    }

    private static IEnumerable<(decimal Time, string Text, bool IsDay)> Dates(decimal from, decimal to, PlantClock clock)
    {
        var (first, last) = (clock.ToDate(from).DateTime, clock.ToDate(to).DateTime);
        var least = (long)(last - first).TotalMinutes / Most;
        var step = TimeSpan.TicksPerMinute * Steps.FirstOrDefault(minutes => minutes > least, ((least / Day) + 1) * Day);
        for (var wall = first.Date.Ticks; wall <= last.Ticks; wall += step)
        {
            var time = clock.ToTime(new DateTime(wall));
            var date = clock.ToDate(time);
            var isDay = wall % TimeSpan.TicksPerDay == 0;
            yield return (time, date.ToString(isDay ? "ddd d MMM" : "HH:mm", CultureInfo.InvariantCulture), isDay);
        }
    }
}
