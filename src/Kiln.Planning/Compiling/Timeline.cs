using System.Collections.Immutable;
using Kiln.Instances;
using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>Turns the user's moments and lengths into the model's numbers, in one unit, and notes those that make no sense.</summary>
/// <param name="stated">What the user's bare numbers count.</param>
/// <param name="unit">What the model's numbers count.</param>
/// <param name="findings">Takes the mistakes.</param>
internal sealed class Timeline(TimeUnit stated, TimeUnit unit, Findings findings)
{
    public TimeUnit Unit => unit;

    /// <summary>Null for a problem in plain numbers.</summary>
    public PlantClock? Clock { get; private set; }

    /// <summary>Whether the user said what bare numbers count.</summary>
    public bool IsUnitStated { get; init; }

    /// <summary>Whether bare numbers are lengths of real time, rather than counts of some unit that only the user knows.</summary>
    public bool IsRealTime => IsUnitStated || Clock is not null;

    /// <summary>The plan's start, from which bare numbers count. It is 0 unless a replan reaches further back.</summary>
    public decimal Start { get; private set; }

    /// <summary>False once a time has been met that the unit cannot hold, such as 20 minutes in hours.</summary>
    public bool IsExact { get; private set; } = true;

    /// <summary>Whether some length has named its own unit.</summary>
    public bool HasMetUnits { get; private set; }

    /// <summary>The instant of a date; null, with the reason, if the clock skips it or shows it twice.</summary>
    public static DateTimeOffset? Resolve(PlantZone zone, Moment moment, bool isEnd, out string? fault)
    {
        // Order systems write the year 1 or 9999 for "no limit"; the margin leaves room for offsets.
        var local = moment.Local!.Value;
        local = local.Year < 100 ? new DateTime(100, 1, 1) : local.Year > 9900 ? new DateTime(9900, 1, 1) : local;
        fault = null;
        if (moment.IsDateOnly || moment.Offset is not null)
        {
            return moment.Offset is { } offset ? new DateTimeOffset(local, offset) : zone.FirstReaching(local.AddDays(isEnd ? 1 : 0));
        }

        var readings = zone.Readings(local);
        fault = readings switch
        {
            [] => $"{moment} does not exist in {zone.Name}, where the clocks go forward that night",
            [var first, var second] => $"{moment} comes twice in {zone.Name}, where the clocks go back that night; "
                + $"write \"{Moment.At(first)}\" for the first or \"{Moment.At(second)}\" for the second",
            _ => null,
        };
        return fault is null ? readings[0] : null;
    }

    /// <summary>Makes <paramref name="origin"/> time 0.</summary>
    public void Date(PlantZone zone, DateTimeOffset origin, DateTimeOffset start)
    {
        Clock = new PlantClock(zone, origin, unit);
        Start = Of(start);
    }

    /// <summary>In a problem without dates, makes time 0 so many seconds earlier than the plan's start.</summary>
    public void Lead(decimal seconds) => Start = OfSeconds(seconds);

    public decimal Of(Length length)
    {
        HasMetUnits |= length.Unit is not null;
        var from = length.Unit ?? stated;
        if (Math.Abs(length.Value) > Limits.Magnitude)
        {
            // It stays as it is, for the model to refuse.
            return length.Value;
        }

        if ((IsRealTime || length.Unit is not null) && FloatNoise.SecondsMeant(length.Value, from) is { } seconds)
        {
            return OfSeconds(seconds);
        }

        return from == unit ? length.Value : OfSeconds(length.Value * from.Seconds());
    }

    public decimal? Of(Length? length) => length is { } given ? Of(given) : null;

    public decimal Of(DateTimeOffset date) => OfSeconds((decimal)(date - Clock!.Start).Ticks / TimeSpan.TicksPerSecond);

    /// <summary>Null if it is absent or, after noting that, wrong.</summary>
    /// <param name="moment">The moment.</param>
    /// <param name="place">Its item.</param>
    /// <param name="key">Its key in the item.</param>
    /// <param name="isEnd">Whether a date alone means the day's end rather than its start.</param>
    public decimal? Of(Moment? moment, in Place place, string key, bool isEnd = false)
    {
        if (moment?.Local is null)
        {
            return moment is null ? null : Math.Abs(moment.Units) > Limits.Magnitude ? moment.Units : Start + Of(new Length(moment.Units));
        }

        if (Resolve(Clock!.PlantZone, moment, isEnd, out var fault) is { } date)
        {
            return Of(date);
        }

        findings.Add(place, key, fault!);
        return null;
    }

    /// <summary>The same, for the earliest that something may happen: a date before time 0 is time 0.</summary>
    public decimal Earliest(Moment? moment, in Place place, string key)
    {
        var time = Of(moment, place, key) ?? 0;
        return moment?.Local is null ? time : Math.Max(0, time);
    }

    public ImmutableArray<TimeWindow>? Windows(ImmutableArray<ShopWindow>? stated, Place machine, string key) =>
        stated?.Select((window, index) => Window(window, machine.Inner(key, index))).OfType<TimeWindow>().ToImmutableArray();

    /// <summary>A dated window is cut at time 0. It is null if it is over by then or, after noting that, wrong.</summary>
    public TimeWindow? Window(ShopWindow window, in Place place)
    {
        var from = Of(window.From, place, "") ?? 0;
        var to = Of(window.To, place, "", isEnd: true);
        if (window is { From.Local: null, To: null or { Local: null } })
        {
            return new TimeWindow(from, to);
        }

        if (to < from)
        {
            findings.Add(place, "", $"the window ends at {window.To}, before it starts at {window.From}");
            return null;
        }

        return to < 0 ? null : new TimeWindow(Math.Max(0, from), to);
    }

    private decimal OfSeconds(decimal seconds)
    {
        var time = Decimals.Trim(Math.Round(seconds / unit.Seconds(), Limits.DecimalPlaces));
        IsExact &= time * unit.Seconds() == seconds;
        return time;
    }
}
