namespace Kiln.Formats.Reports;

/// <summary>What a browser needs to show the plant's dates without a time zone database of its own.</summary>
/// <param name="Origin">Time 0, in milliseconds since 1970 UTC.</param>
/// <param name="Unit">The milliseconds in one unit of time.</param>
/// <param name="Offsets">The zone's offset at time 0, and each change of it.</param>
internal sealed record ReportClock(long Origin, long Unit, IReadOnlyList<ZoneOffset> Offsets)
{
    private const int Day = 86_400, MostDays = 40_000;

    public static ReportClock Of(PlantClock clock, decimal until)
    {
        decimal unit = clock.Unit.Seconds();
        int MinutesAt(long second) => (int)clock.ToDate((second + 0.5m) / unit).Offset.TotalMinutes;

        // No zone changes its clocks twice in a day, so a look each day finds every change.
        List<ZoneOffset> offsets = [new(0, MinutesAt(0))];
        for (long day = 1; day <= Math.Min(MostDays, (until * unit / Day) + 1); day++)
        {
            var (before, after) = ((day - 1) * Day, day * Day);
            if (MinutesAt(after) == offsets[^1].Minutes)
            {
                continue;
            }

            while (after - before > 1)
            {
                var middle = (before + after) / 2;
                (before, after) = MinutesAt(middle) == offsets[^1].Minutes ? (middle, after) : (before, middle);
            }

            offsets.Add(new(after / unit, MinutesAt(after)));
        }

        return new(clock.Start.ToUnixTimeMilliseconds(), (long)unit * 1000, offsets);
    }
}

/// <summary>From a time on, the plant's clock is this many minutes ahead of UTC.</summary>
internal readonly record struct ZoneOffset(decimal From, int Minutes);
