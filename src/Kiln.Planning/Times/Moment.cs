using System.Globalization;
using Kiln.Instances;
using NodaTime;

namespace Kiln.Planning;

/// <summary>
/// A point in time as it was stated: a day, a reading of the plant's clock, an instant, or a plain number of units after the plan's
/// start. Noda Time's types and numbers convert to it, and times are rounded to the second.
/// </summary>
/// <remarks>Two moments are equal if they are stated alike. Years must be from 1 to 9999.</remarks>
public sealed record Moment
{
    private Moment()
    {
    }

    /// <summary>How many of the shop's units it lies after the plan's start, or null if it is a date.</summary>
    public decimal? Number => Local is null ? Units : null;

    /// <summary>Its day, or null if it is a number.</summary>
    public LocalDate? Date => Local is { } local ? LocalDate.FromDateTime(local) : null;

    /// <summary>Its time on that day, or null if it is a number or a whole day.</summary>
    public LocalTime? TimeOfDay => Local is { } local && !IsDateOnly ? LocalDateTime.FromDateTime(local).TimeOfDay : null;

    /// <summary>How far that time is ahead of UTC, or null if it is whatever the plant's clock shows.</summary>
    public Offset? UtcOffset => Offset is { } offset ? NodaTime.Offset.FromTimeSpan(offset) : null;

    /// <summary>The number, where there is no <see cref="Local"/>.</summary>
    internal decimal Units { get; private init; }

    internal DateTime? Local { get; private init; }

    /// <summary>Whether it names a whole day, which stands for the day's start or end according to its use.</summary>
    internal bool IsDateOnly { get; private init; }

    /// <summary>How far that clock is ahead of UTC, if the user said so.</summary>
    internal TimeSpan? Offset { get; private init; }

    /// <summary>A number of the shop's units after the plan's start.</summary>
    public static implicit operator Moment(decimal units) => new() { Units = units };

    /// <summary>A whole day. It stands for its start where something begins, and for its end where something is due or ends.</summary>
    public static implicit operator Moment(LocalDate day) => OnDay(day.ToDateTimeUnspecified());

    /// <summary>A reading of the plant's clock. One that the clocks skip or repeat is an error when the shop is compiled.</summary>
    public static implicit operator Moment(LocalDateTime reading) => At(reading.ToDateTimeUnspecified());

    /// <summary>An instant, whatever the plant's zone is. A plant without a zone counts as being on UTC.</summary>
    public static implicit operator Moment(Instant instant) => At(instant.ToDateTimeOffset());

    /// <summary>The instant that a date with an offset stands for.</summary>
    public static implicit operator Moment(OffsetDateTime date)
    {
        // Files hold offsets in whole minutes, and of at most 14 hours.
        var isUsual = date.Offset.Seconds % 60 == 0 && Math.Abs(date.Offset.Seconds) <= 14 * NodaConstants.SecondsPerHour;
        return At(isUsual ? date.ToDateTimeOffset() : date.ToInstant().ToDateTimeOffset());
    }

    /// <summary>The instant that a date in any zone stands for.</summary>
    public static implicit operator Moment(ZonedDateTime date) => date.ToOffsetDateTime();

    internal static Moment OnDay(DateTime day) => new() { Local = day.Date, IsDateOnly = true };

    /// <summary>Rounds to the second, since a spreadsheet holds times as binary fractions of a day.</summary>
    internal static Moment At(DateTime local, TimeSpan? offset = null)
    {
        var seconds = Math.Min(local.Ticks + (TimeSpan.TicksPerSecond / 2), DateTime.MaxValue.Ticks) / TimeSpan.TicksPerSecond;
        return new() { Local = new DateTime(seconds * TimeSpan.TicksPerSecond), Offset = offset };
    }

    /// <summary>A caller's date, which is a reading of the plant's clock unless it says that it is in UTC.</summary>
    internal static Moment Given(DateTime date) => At(date, date.Kind == DateTimeKind.Utc ? TimeSpan.Zero : null);

    internal static Moment At(DateTimeOffset date) => At(date.DateTime, date.Offset);

    /// <summary>The moment as a file states it, such as "2027-03-02 14:30".</summary>
    public override string ToString()
    {
        if (Local is not { } local)
        {
            return Units.Text();
        }

        var pattern = IsDateOnly ? "yyyy-MM-dd" : local.Second == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss";
        var ahead = Offset is { } offset ? (offset < TimeSpan.Zero ? "-" : "+") + TimeText.Format(offset.Duration()) : "";
        return local.ToString(pattern, CultureInfo.InvariantCulture) + ahead;
    }
}
