using System.Collections.Immutable;
using NodaTime;

namespace Kiln.Planning;

/// <summary>Hours that come back every week, by the clock on the wall, for a resource or a price.</summary>
public sealed record WeeklyHours
{
    /// <summary>Hours that start on some days. They end on the next day unless <paramref name="to"/> is after their start.</summary>
    /// <exception cref="ArgumentException">There are no days, or one is no day of the week.</exception>
    public WeeklyHours(ImmutableArray<IsoDayOfWeek> days, LocalTime from, LocalTime? to = null)
    {
        Shift = new Shift(days, from, to ?? LocalTime.Midnight);
        HasEnd = to is not null;
    }

    internal WeeklyHours(ImmutableArray<DayOfWeek> days, TimeSpan start, TimeSpan? end)
    {
        Shift = new Shift(days, start, end ?? TimeSpan.Zero);
        HasEnd = end is not null;
    }

    /// <summary>The days on which they start, from Monday on.</summary>
    public ImmutableArray<IsoDayOfWeek> Days => Shift.Days;

    /// <summary>The time of day at which they start.</summary>
    public LocalTime From => Shift.From;

    /// <summary>The time of day at which they end. If it is null, a resource stays until midnight, and a price until the next.</summary>
    public LocalTime? To => HasEnd ? Shift.To : null;

    /// <summary>The same hours as a shift, which ends at midnight if they have no end.</summary>
    internal Shift Shift { get; }

    internal bool HasEnd { get; }
}
