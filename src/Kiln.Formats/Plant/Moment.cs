using System.Globalization;
using Kiln.Instances;

namespace Kiln.Formats.Plant;

/// <summary>An instant as the user wrote it: a number of units after the plan's start, or a reading of the plant's clock.</summary>
internal sealed record Moment
{
    /// <summary>The number, where there is no <see cref="Local"/>.</summary>
    public decimal Units { get; private init; }

    public DateTime? Local { get; private init; }

    /// <summary>Whether it names a whole day, which stands for the day's start or end according to its use.</summary>
    public bool IsDateOnly { get; private init; }

    /// <summary>How far that clock is ahead of UTC, if the user said so.</summary>
    public TimeSpan? Offset { get; private init; }

    public static implicit operator Moment(decimal units) => new() { Units = units };

    public static Moment OnDay(DateTime day) => new() { Local = day.Date, IsDateOnly = true };

    /// <summary>Rounds to the second, since a spreadsheet holds times as binary fractions of a day.</summary>
    public static Moment At(DateTime local, TimeSpan? offset = null)
    {
        var seconds = Math.Min(local.Ticks + (TimeSpan.TicksPerSecond / 2), DateTime.MaxValue.Ticks) / TimeSpan.TicksPerSecond;
        return new() { Local = new DateTime(seconds * TimeSpan.TicksPerSecond), Offset = offset };
    }

    /// <summary>A caller's date, which is a reading of the plant's clock unless it says that it is in UTC.</summary>
    public static Moment Given(DateTime date) => At(date, date.Kind == DateTimeKind.Utc ? TimeSpan.Zero : null);

    public static Moment At(DateTimeOffset date) => At(date.DateTime, date.Offset);

    /// <summary>Text that <see cref="TimeText.ParseMoment"/> reads back.</summary>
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
