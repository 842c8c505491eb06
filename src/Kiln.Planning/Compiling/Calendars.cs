using System.Collections.Immutable;
using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>Turns windows, shifts, holidays and downtime into each machine's available and staffed windows.</summary>
internal sealed class Calendars
{
    private const int MostWarnings = 20;

    private readonly Shop shop;
    private readonly Timeline timeline;
    private readonly Findings findings;
    private readonly (Closure Stated, TimeWindow Time)[] holidays;
    private readonly (Closure Stated, TimeWindow Time)[] downtime;

    /// <summary>By the shifts and holidays that apply, since most machines share theirs.</summary>
    private readonly Dictionary<string, TimeWindow[]> laidOut = [];

    public Calendars(Shop shop, Timeline timeline, Findings findings)
    {
        (this.shop, this.timeline, this.findings) = (shop, timeline, findings);
        var names = shop.Machines.SelectMany(machine => new[] { machine.Id, machine.Group }).OfType<string>().ToHashSet();
        holidays = [.. shop.Holidays.Select((closure, index) => Read(closure, new Place("holidays", index), names, isHoliday: true))];
        downtime = [.. shop.Downtime.Select((closure, index) => Read(closure, new Place("downtime", index), names, isHoliday: false))];
        foreach (var (index, shift) in shop.Shifts.Index())
        {
            CheckNames(new Place("shifts", index), shift.On, names);
        }

        foreach (var (index, machine) in shop.Machines.Index().Where(entry => entry.Item is { Pauses: true, Staffed: null }))
        {
            if (ShiftsOf(shop, new Machine(machine.Id) { Group = machine.Group }, ShiftKind.Staffed) is [_, ..])
            {
                findings.Add(new Place("machines", index), "pauses", "a machine that pauses cannot also have unattended shifts");
            }
        }
    }

    /// <summary>When each holiday and downtime starts and ends.</summary>
    public IEnumerable<TimeWindow> Closed => holidays.Concat(downtime).Select(closure => closure.Time);

    public static bool Covers(ImmutableArray<string> on, Machine machine) =>
        on.IsEmpty || on.Contains(machine.Id) || (machine.Group is { } group && on.Contains(group));

    public static Shift[] ShiftsOf(Shop shop, Machine machine, ShiftKind kind) =>
        LastMinute.Include([.. shop.Shifts.Where(shift => shift.Kind == kind && Covers(shift.On, machine))]);

    /// <summary>An end that was forgotten, or not recognised, takes a machine out of the whole plan.</summary>
    public static IEnumerable<ProblemError> EndlessDowntime(Shop shop) =>
        shop.Downtime.Index().Where(entry => entry.Item.To is null).Take(MostWarnings).Select(entry =>
        {
            var (index, downtime) = entry;
            var machines = downtime.On.IsEmpty ? "every machine" : string.Join(" and ", downtime.On.Select(name => name.Quoted()));
            var verb = downtime.On.Length > 1 ? "are" : "is";
            return new ProblemError(
                new Place("downtime", index).Path(""), $"{machines} {verb} down for good from {downtime.From}, because no end is given");
        });

    public IEnumerable<TimeWindow> DowntimeOf(Machine machine) => Times(downtime, machine);

    /// <summary>A machine with its windows, narrowed to its shifts up to a horizon and by its holidays and downtime.</summary>
    public Machine Narrow(Machine machine, decimal horizon)
    {
        var (running, staffed) = (LayOut(machine, ShiftKind.Available, horizon), LayOut(machine, ShiftKind.Staffed, horizon));
        TimeWindow[] closed = [.. DowntimeOf(machine), .. running is null && staffed is null ? Times(holidays, machine) : []];
        var available = Within(machine.Available, running);
        if (machine.Power > 0 && shop.Tariff.Any(price => price.Hours is not null))
        {
            // The weekly prices end at the horizon, so a batch beyond it would be priced wrongly.
            available = Within(available, [new TimeWindow(0, Math.Floor(horizon))]);
        }

        return machine with
        {
            Available = closed.Length == 0 ? available : [.. Intervals.Without(available ?? [.. Intervals.Always], closed)],
            Staffed = Within(machine.Staffed, staffed),
        };
    }

    private static IEnumerable<TimeWindow> Times(IEnumerable<(Closure Stated, TimeWindow Time)> closures, Machine machine) =>
        closures.Where(closure => Covers(closure.Stated.On, machine)).Select(closure => closure.Time);

    private static ImmutableArray<TimeWindow>? Within(ImmutableArray<TimeWindow>? stated, TimeWindow[]? shifts) =>
        shifts is null ? stated : [.. stated is { } windows ? Intervals.Within(windows, shifts) : shifts];

    private TimeWindow[]? LayOut(Machine machine, ShiftKind kind, decimal horizon)
    {
        if (ShiftsOf(shop, machine, kind) is not [_, ..] shifts)
        {
            return null;
        }

        var key = kind + string.Concat(shop.Shifts.Select(shift => shift.On).Concat(shop.Holidays.Select(holiday => holiday.On))
            .Select(on => Covers(on, machine) ? '1' : '0'));
        return laidOut.TryGetValue(key, out var known) ? known : laidOut[key] = LayOut(shifts, on => Covers(on, machine), horizon);
    }

    /// <summary>Some shifts up to a horizon, without the holidays whose lists of machines concern them.</summary>
    public TimeWindow[] LayOut(Shift[] shifts, Func<ImmutableArray<string>, bool> isConcerned, decimal horizon)
    {
        var clock = timeline.Clock!;
        decimal At(DateTime local) => timeline.Of(clock.PlantZone.FirstReaching(local));

        var wholeDays = holidays.Where(holiday => isConcerned(holiday.Stated.On))
            .ToLookup(holiday => holiday.Stated is { From.IsDateOnly: true, To: null or { IsDateOnly: true } }, holiday => holiday.Time);
        var daysOff = Intervals.Merge(wholeDays[true]);
        var (windows, last) = (new List<TimeWindow>(), clock.ToDate(horizon).Date);
        for (var day = clock.Start.Date.AddDays(-1); day <= last; day = day.AddDays(1))
        {
            foreach (var shift in shifts.Where(shift => shift.Weekdays.Contains(day.DayOfWeek)))
            {
                var from = At(day + shift.Start);
                if (!daysOff.Any(off => off.From <= from && from < off.To))
                {
                    windows.Add(new TimeWindow(from, At(day.AddDays(shift.End > shift.Start ? 0 : 1) + shift.End)));
                }
            }
        }

        return Intervals.Without(Intervals.Merge(windows), wholeDays[false]);
    }

    private (Closure, TimeWindow) Read(Closure closure, Place place, HashSet<string> names, bool isHoliday)
    {
        CheckNames(place, closure.On, names);
        var end = closure.To ?? (isHoliday && closure.From.Local is { } day ? Moment.OnDay(day) : null);
        var (from, to) = (timeline.Of(closure.From, place, "from"), timeline.Of(LastMinute.Include(end), place, "to", isEnd: true));
        findings.Number(place, "from", from, Sign.Any);
        findings.Number(place, "to", to, Sign.Any);
        if (isHoliday && end is null)
        {
            findings.Add(place, "from", $"a holiday needs a date, or an end as well as the start {closure.From}");
        }
        else if (to <= from)
        {
            findings.Add(place, "to", $"must be after the start {closure.From}, not {end}");
        }

        return (closure, new TimeWindow(from ?? 0, to));
    }

    private void CheckNames(Place place, ImmutableArray<string> on, HashSet<string> names)
    {
        foreach (var name in on.Where(name => !names.Contains(name)))
        {
            findings.Add(place, "on", $"there is no machine or group {name.Quoted()}{Suggestions.Hint(name, names)}");
        }
    }
}
