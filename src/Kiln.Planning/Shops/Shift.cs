using System.Collections.Immutable;
using NodaTime;
using NodaTime.Extensions;

namespace Kiln.Planning;

/// <summary>Hours that come back every week, by the clock on the wall.</summary>
public sealed record Shift
{
    private readonly Items<DayOfWeek> weekdays;
    private readonly Items<string> on = new([]);

    /// <summary>A shift of every machine, unless <see cref="On"/> names some.</summary>
    /// <exception cref="ArgumentException">There are no days, or one is no day of the week.</exception>
    public Shift(ImmutableArray<IsoDayOfWeek> days, LocalTime from, LocalTime to)
    {
        Days = days;
        From = from;
        To = to;
    }

    internal Shift(ImmutableArray<DayOfWeek> days, TimeSpan start, TimeSpan end)
    {
        Weekdays = days;
        Start = start;
        End = end;
    }

    /// <summary>Monday to Friday.</summary>
    public static ImmutableArray<IsoDayOfWeek> MondayToFriday { get; } =
        [IsoDayOfWeek.Monday, IsoDayOfWeek.Tuesday, IsoDayOfWeek.Wednesday, IsoDayOfWeek.Thursday, IsoDayOfWeek.Friday];

    /// <summary>All seven days.</summary>
    public static ImmutableArray<IsoDayOfWeek> EveryDay { get; } = [.. MondayToFriday, IsoDayOfWeek.Saturday, IsoDayOfWeek.Sunday];

    /// <summary>The days on which it starts, from Monday on.</summary>
    /// <exception cref="ArgumentException">There are no days, or one is no day of the week.</exception>
    public ImmutableArray<IsoDayOfWeek> Days
    {
        get => [.. Weekdays.Select(day => day.ToIsoDayOfWeek())];
        init
        {
            if (value.IsDefaultOrEmpty || !value.All(EveryDay.Contains))
            {
                throw new ArgumentException("A shift needs one or more of the days from Monday to Sunday.", nameof(value));
            }

            // Sunday is 7 in the ISO numbering, and 0 in that of .NET.
            Weekdays = [.. value.Distinct().Order().Select(day => (DayOfWeek)((int)day % 7))];
        }
    }

    /// <summary>The time of day at which it starts. Fractions of a second are dropped.</summary>
    public LocalTime From { get => TimeOfDay(Start); init => Start = SinceMidnight(value); }

    /// <summary>The time of day at which it ends, which is on the next day unless it is after <see cref="From"/>.</summary>
    public LocalTime To { get => TimeOfDay(End); init => End = SinceMidnight(value); }

    /// <summary>The machines or groups that it concerns. If there are none, it concerns every machine.</summary>
    public ImmutableArray<string> On { get => on.Array; init => on = Arguments.List(value); }

    /// <summary>What its machines may do outside their shifts.</summary>
    public ShiftKind Kind { get; init => field = Arguments.Defined(value); }

    internal ImmutableArray<DayOfWeek> Weekdays { get => weekdays.Array; init => weekdays = new(value); }

    /// <summary><see cref="From"/> as a file states it, which may be 24:00.</summary>
    internal TimeSpan Start { get; init; }

    /// <summary><see cref="To"/> as a file states it, which may be 24:00.</summary>
    internal TimeSpan End { get; init; }

    private static LocalTime TimeOfDay(TimeSpan time) => LocalTime.Midnight.PlusTicks(time.Ticks);

    private static TimeSpan SinceMidnight(LocalTime time) => new(time.Hour, time.Minute, time.Second);
}

/// <summary>What a machine may do outside its shifts.</summary>
public enum ShiftKind
{
    /// <summary>Nothing: a batch lies wholly inside the shifts.</summary>
    Available,

    /// <summary>Run unattended: a batch only starts and ends inside the shifts.</summary>
    Staffed,
}
