using Kiln.Planning;
using NodaTime;

namespace Kiln.Formats;

/// <summary>Ties a problem's times to the calendar. A time is real time elapsed since the start, whatever the clocks do.</summary>
public sealed class PlantClock
{
    private readonly PlantZone zone;

    internal PlantClock(PlantZone zone, DateTimeOffset start, TimeUnit unit) => (this.zone, Start, Unit) = (zone, zone.Show(start), unit);

    /// <summary>The date of time 0, by the plant's clock.</summary>
    public DateTimeOffset Start { get; }

    /// <summary>The plant's time zone, such as <c>Europe/Berlin</c>. Null if none was given: the clocks then never change.</summary>
    public string? Zone => zone.Name;

    /// <summary>What the problem's times count.</summary>
    public TimeUnit Unit { get; }

    internal PlantZone PlantZone => zone;

    /// <summary>What the plant's clock shows at a time, with its offset from UTC. It stops at the years 2 and 9998.</summary>
    public DateTimeOffset ToDate(decimal time)
    {
        var ticks = Start.UtcTicks + (Math.Clamp(time, -Limits.Magnitude, Limits.Magnitude) * Unit.Seconds() * TimeSpan.TicksPerSecond);
        const long Margin = 400L * NodaConstants.TicksPerDay;
        return zone.Show(new DateTimeOffset((long)Math.Clamp(ticks, Margin, DateTime.MaxValue.Ticks - Margin), TimeSpan.Zero));
    }

    /// <summary>The same as <see cref="ToDate"/>, in the plant's zone. A plant without a zone counts as being on UTC.</summary>
    public ZonedDateTime ToZonedDateTime(decimal time) => Instant.FromDateTimeOffset(ToDate(time)).InZone(zone.Zone);

    /// <summary>The time of an instant; negative before the start.</summary>
    public decimal ToTime(Instant instant) => ToTime(instant.ToDateTimeOffset());

    /// <summary>The time of a date; negative before the start.</summary>
    public decimal ToTime(DateTimeOffset date) => (decimal)(date - Start).Ticks / (Unit.Seconds() * TimeSpan.TicksPerSecond);

    /// <summary>The time at which the plant's clock first shows a reading or, if it skips it, jumps past it.</summary>
    /// <remarks>A date of the kind <see cref="DateTimeKind.Utc"/> stands for that instant.</remarks>
    public decimal ToTime(DateTime local) => ToTime(local.Kind == DateTimeKind.Utc ? new DateTimeOffset(local) : zone.FirstReaching(local));

    /// <summary>For example "2027-03-02 14:30". A reading that the clock shows twice carries its offset.</summary>
    public string Format(decimal time)
    {
        var date = ToDate(time);
        return Moment.At(date.DateTime, zone.Readings(date.DateTime).Length > 1 ? date.Offset : null).ToString();
    }
}
