namespace Kiln.Planning;

/// <summary>
/// How far weekly shifts must be laid out so that a best schedule, if there is any, lies inside them.
/// <para>
/// After the last release, closure, window and pin, every week is the same. Moving batches earlier then costs nothing, so in some best
/// schedule each one starts as soon as the shifts allow after those before it. It then ends no later than the slowest kind of operation
/// would from there, and walking that slowest step once for each operation passes the end of the schedule. A batch that is held back
/// for a longest wait, for a resource's weekly hours or for a cheaper price adds at most a week, since a week with nothing running can be
/// cut out. Heating, links and resources that stay held count as setups and waits.
/// </para>
/// <para>
/// A batch that fits no ordinary week may still fit the night on which the clocks change. The argument does not cover that, so the
/// horizon then takes in a further year, and counts as cut.
/// </para>
/// </summary>
internal static class ShiftHorizon
{
    public const decimal Week = 7 * Day;

    private const decimal Day = 86_400;

    /// <summary>The steps that are really walked; the rest of the way repeats their pace.</summary>
    private const int MostSteps = 128;

    private const int WeeksInYear = 53;
    private const int MostWeeks = 5200;
    private const int FewestWeeksWhenCut = 260;
    private const int MostWindows = 500_000;

    /// <summary>The steps that are allowed for in further lots that the search may form.</summary>
    private const int MostStepsOfFurtherLots = 256;

    /// <summary>The end of a whole week that comes after some marks, unless those lie many years ahead.</summary>
    public static decimal FirstOrdinaryWeek(IEnumerable<TimeWindow> marks, TimeUnit unit)
    {
        var week = Week / unit.Seconds();
        return Math.Clamp(marks.Max(mark => mark.To ?? mark.From), 0, FewestWeeksWhenCut * week) + (2 * week);
    }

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
        var furtherSteps = StepsOfFurtherLots(problem);
        var (work, hasMisfit) = WeeksOfWork(shop, problem, seconds, (int)Math.Min(furtherSteps, MostStepsOfFurtherLots));
        var awaitsChange = hasMisfit && shop.TimeZoneName is not null;
        var weeks = (Math.Min(irregular, Limits.Magnitude) * seconds / Week) + (work * 1.1m) + 3 + (awaitsChange ? WeeksInYear : 0);
        var weekly = shop.WeeklyHours.Sum(hours => hours.Shift.Weekdays.Length) + problem.Machines.Sum(machine =>
            Enum.GetValues<ShiftKind>().Sum(kind => Pattern(Calendars.ShiftsOf(shop, machine, kind), 1)?.Length ?? 0));
        var most = Math.Clamp(MostWindows / Math.Max(1, weekly), FewestWeeksWhenCut, MostWeeks);

        // Hundreds of further lots that end years late can only pay where the goal starts with a cost that ignores time.
        var mayPayLate = problem.Objective.Levels[0].Any(entry => entry.Term is Term.RunningCost or Term.Underload);
        var omitsLots = furtherSteps > MostStepsOfFurtherLots && mayPayLate;
        return (Math.Min(weeks, most) * Week / seconds, weeks > most || awaitsChange || omitsLots);
    }

    /// <summary>How many more steps there are if every order that may be split has its smallest lots.</summary>
    private static decimal StepsOfFurtherLots(Problem problem) => problem.Jobs
        .Where(job => job.Whole.MinLot is not null)
        .GroupBy(job => job.Whole.Id, (_, lots) => (Order: lots.First().Whole, Lots: lots.Count()))
        .Sum(entry => entry.Order.Operations.Length
            * Math.Max(0, Math.Floor((entry.Order.Quantity ?? 0) / Math.Max(1, entry.Order.MinLot ?? 1)) - entry.Lots));

    /// <summary>The longest that a batch can have to wait for those before it, apart from its setup.</summary>
    private static decimal LongestWait(Problem problem) => problem.Jobs
        .SelectMany(job => job.Operations.Select(step => step.MinWait).Concat(job.Needs.Select(need => need.After)))
        .Concat(problem.Links.Select(link => link.MinWait))
        .Append(0).Max();

    private static decimal LongestSetup(Problem problem, Operation[] operations)
    {
        decimal[] temperatures =
        [
            .. operations.Select(step => step.Temperature?.Lowest).OfType<decimal>(),
            .. problem.Machines.SelectMany(machine => new[] { machine.Temperature?.Lowest, machine.InitialTemperature }).OfType<decimal>(),
        ];
        var spread = temperatures.Length == 0 ? 0 : temperatures.Max() - temperatures.Min();
        var ramps = problem.Machines.Select(machine => Math.Min(Limits.Magnitude, spread * Math.Max(machine.Heating, machine.Cooling)));
        return problem.Setups.Select(setup => setup.Time).Concat(ramps).Append(0).Max();
    }

    /// <summary>The most that times per piece can add to a batch: those of one order or, where orders share batches, of all.</summary>
    private static decimal LongestPieceWork(Machine machine, ILookup<string, decimal> pieceWork)
    {
        var work = pieceWork[machine.Id].Concat(pieceWork[machine.Group ?? ""]).Append(0);
        return Math.Min(Limits.Magnitude, machine.Capacity is null ? work.Max() : work.Sum());
    }

    private static (decimal Weeks, bool HasMisfit) WeeksOfWork(Shop shop, Problem problem, int seconds, int furtherSteps)
    {
        Operation[] operations = [.. problem.Jobs.SelectMany(job => job.Operations)];
        var count = operations.Length + furtherSteps;
        var setup = LongestSetup(problem, operations) * seconds;
        var wait = LongestWait(problem) * seconds;
        var pieceWork = (
            from job in problem.Jobs
            from step in job.Operations
            from placement in step.On
            where placement.PerPiece > 0
            select (placement.Name, Work: Math.Min(Limits.Magnitude, placement.PerPiece * (job.Whole.Quantity ?? 0))))
            .ToLookup(entry => entry.Name, entry => entry.Work);
        var durations = operations.SelectMany(operation => operation.On).Distinct().ToLookup(on => on.Name, on => on.Duration * seconds);
        ShiftPace[] paces = [.. problem.Machines
            .GroupBy(machine => (
                Shifts: string.Concat(shop.Shifts.Select(shift => Calendars.Covers(shift.On, machine) ? '1' : '0')),
                machine.Pauses,
                machine.Holds))
            .Select(alike => new ShiftPace(
                Pattern(Calendars.ShiftsOf(shop, alike.First(), ShiftKind.Available), 3),
                Pattern(Calendars.ShiftsOf(shop, alike.First(), ShiftKind.Staffed), 3),
                [.. alike.SelectMany(machine => durations[machine.Id].Concat(durations[machine.Group ?? ""])).Distinct()])
            {
                Pauses = alike.Key.Pauses,
                Holds = alike.Key.Holds,
                PieceWork = alike.Max(machine => LongestPieceWork(machine, pieceWork)) * seconds,
            })];

        var (time, steps) = (0m, 0);
        for (; steps < Math.Min(count, MostSteps) && time < 8 * Week; steps++)
        {
            var ready = time + wait;
            time = paces.Max(pace => pace.LatestEnd(ready, setup));
        }

        var rounds = Math.Ceiling((decimal)count / Math.Max(1, steps));
        var heldBack = shop.WeeklyHours.Any() || problem.Links.Any(link => link.MaxWait is not null)
            ? count
            : operations.Count(operation => operation.MaxWait is not null) + furtherSteps;
        var weeks = (rounds * Math.Ceiling(time / Week)) + heldBack;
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
}
