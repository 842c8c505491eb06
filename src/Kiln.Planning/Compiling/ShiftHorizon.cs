namespace Kiln.Planning;

/// <summary>
/// How far weekly shifts must be laid out so that a best schedule, if there is any, lies inside them.
/// <para>
/// After the last release, closure, window and pin, every week is the same. Moving batches earlier then costs nothing, so in some best
/// schedule each one starts as soon as the shifts allow after those before it. It then ends no later than the slowest kind of operation
/// would from there, and walking that slowest step once for each operation passes the end of the schedule. A batch that is held back
/// for a longest wait adds at most a week, since a week with nothing running can be cut out.
/// </para>
/// <para>
/// A batch that fits no ordinary week may still fit the night on which the clocks change. The argument does not cover that, so the
/// horizon then takes in a further year, and counts as cut.
/// </para>
/// </summary>
internal static class ShiftHorizon
{
    private const decimal Day = 86_400;
    private const decimal Week = 7 * Day;

    /// <summary>The steps that are really walked; the rest of the way repeats their pace.</summary>
    private const int MostSteps = 128;

    private const int WeeksInYear = 53;
    private const int MostWeeks = 5200;
    private const int FewestWeeksWhenCut = 260;
    private const int MostWindows = 500_000;

    /// <summary>The horizon, and whether it had to be cut short of what is proved to be enough.</summary>
    /// <param name="shop">The shop, for its shifts.</param>
    /// <param name="problem">The problem without shifts.</param>
    /// <param name="marks">Further times that it must pass.</param>
    /// <param name="unit">The problem's unit.</param>
    public static (decimal Time, bool IsCut) Find(Shop shop, Problem problem, IEnumerable<TimeWindow> marks, TimeUnit unit)
    {
        var seconds = unit.Seconds();
        var irregular = problem.Machines.SelectMany(machine => (machine.Available ?? []).Concat(machine.Staffed ?? [])).Concat(marks)
            .Select(window => window.To ?? window.From)
            .Concat(problem.Jobs.Select(job => Math.Max(job.Release, job.DesiredStart ?? 0)))
            .Concat(problem.Pinned.Select(pin => pin.Start))
            .Append(0).Max();

        // A clock change, twice a year, can spoil a week.
        var (work, hasMisfit) = WeeksOfWork(shop, problem, seconds);
        var awaitsChange = hasMisfit && shop.TimeZoneName is not null;
        var weeks = (Math.Min(irregular, Limits.Magnitude) * seconds / Week) + (work * 1.1m) + 3 + (awaitsChange ? WeeksInYear : 0);
        var weekly = Math.Max(1, problem.Machines.Sum(machine => Enum.GetValues<ShiftKind>()
            .Sum(kind => Pattern(Calendars.ShiftsOf(shop, machine, kind), 1)?.Length ?? 0)));
        var most = Math.Clamp(MostWindows / weekly, FewestWeeksWhenCut, MostWeeks);
        return (Math.Min(weeks, most) * Week / seconds, weeks > most || awaitsChange);
    }

    private static (decimal Weeks, bool HasMisfit) WeeksOfWork(Shop shop, Problem problem, int seconds)
    {
        Operation[] operations = [.. problem.Jobs.SelectMany(job => job.Operations)];
        var setup = problem.Setups.Select(each => each.Time).Append(0).Max() * seconds;
        var wait = operations.Select(operation => operation.MinWait).Append(0).Max() * seconds;
        var durations = operations.SelectMany(operation => operation.On).Distinct().ToLookup(on => on.Name, on => on.Duration * seconds);
        Pace[] paces = [.. problem.Machines
            .GroupBy(machine => string.Concat(shop.Shifts.Select(shift => Calendars.Covers(shift.On, machine) ? '1' : '0')))
            .Select(alike => new Pace(
                Pattern(Calendars.ShiftsOf(shop, alike.First(), ShiftKind.Available), 3),
                Pattern(Calendars.ShiftsOf(shop, alike.First(), ShiftKind.Staffed), 3),
                [.. alike.SelectMany(machine => durations[machine.Id].Concat(durations[machine.Group ?? ""])).Distinct()]))];

        var (time, steps) = (0m, 0);
        for (; steps < Math.Min(operations.Length, MostSteps) && time < 8 * Week; steps++)
        {
            var ready = time + wait;
            time = paces.Max(pace => pace.LatestEnd(ready, setup));
        }

        var rounds = Math.Ceiling((decimal)operations.Length / Math.Max(1, steps));
        var weeks = (rounds * Math.Ceiling(time / Week)) + operations.Count(operation => operation.MaxWait is not null);
        return (weeks, paces.Any(pace => pace.HasMisfit(setup)));
    }

    /// <summary>Some weeks of shifts in seconds from a Sunday's midnight; null if there are none, or they never stop.</summary>
    private static TimeWindow[]? Pattern(Shift[] shifts, int weeks)
    {
        var windows = Intervals.Within([new TimeWindow(0, weeks * Week)], Intervals.Merge(
            from week in Enumerable.Range(-1, weeks + 1)
            from shift in shifts
            from day in shift.Weekdays
            let midnight = (week * Week) + ((int)day * Day)
            let end = (decimal)shift.End.TotalSeconds + (shift.End > shift.Start ? 0 : Day)
            select new TimeWindow(midnight + (decimal)shift.Start.TotalSeconds, midnight + end)));
        return shifts.Length == 0 || windows is [{ From: 0, To: { } last }] && last == weeks * Week ? null : windows;
    }

    /// <summary>The machines with the same shifts, and the durations that their batches can have.</summary>
    private sealed record Pace(TimeWindow[]? Available, TimeWindow[]? Staffed, decimal[] Durations)
    {
        /// <summary>Beyond this many durations, the week that holds for any is cheaper than trying each.</summary>
        private const int MostDurations = 500;

        /// <summary>Whether some batch, after the longest setup, has no place in an ordinary week.</summary>
        public bool HasMisfit(decimal setup) => Durations.Any(duration => Delay(0, setup, duration) == Week);

        public decimal LatestEnd(decimal ready, decimal setup)
        {
            // Without staffed hours the longest batch is the slowest.
            var longest = Durations.Append(0).Max();
            var phase = ready % Week;
            var delay = Staffed is null ? Delay(phase, setup, longest) + longest
                : Durations.Length > MostDurations ? Week + longest
                : Durations.Select(duration => Delay(phase, setup, duration) + duration).Append(0).Max();
            return ready + setup + delay;
        }

        /// <summary>How long the shifts hold a batch up: at most a week, which is also the answer where this one finds no place.</summary>
        private decimal Delay(decimal phase, decimal setup, decimal duration)
        {
            var rest = duration % Week;
            var starts = (Available ?? Intervals.Always).Select(window => new TimeWindow(window.From + setup, window.To - duration));
            starts = starts.Where(window => !(window.To < window.From));
            if (Staffed is not null)
            {
                var ends = Intervals.Merge(Staffed.Select(window => new TimeWindow(window.From - rest, window.To - rest)));
                starts = Intervals.Within(Intervals.Within(starts, Staffed), ends);
            }

            var earliest = phase + setup;
            return starts.Where(window => !(window.To < earliest)).Select(window => Math.Max(0, window.From - earliest)).Append(Week).Min();
        }
    }
}
