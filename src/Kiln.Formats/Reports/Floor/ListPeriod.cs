using System.Globalization;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Reports.Floor;

/// <summary>A day or a shift to which the load lists are limited.</summary>
/// <param name="Name">What the lists call it.</param>
/// <param name="From">Its start, in the problem's numbers.</param>
/// <param name="To">Its end.</param>
internal sealed record ListPeriod(string Name, decimal From, decimal To)
{
    private const int MostDays = 62;
    private const string Forms = "a day such as 2027-03-02, or a stretch such as \"2027-03-02 14:00 to 22:00\"";

    /// <summary>Whether a load is set up, runs or is unloaded in it.</summary>
    public bool Touches(ReportBatch batch) => batch.SetupStart < To && batch.End >= From;

    /// <summary>Reads a day, or two times with "to" between them. The second may be just a time of day.</summary>
    /// <exception cref="FormatException">The text is no such period.</exception>
    public static ListPeriod Parse(string text, LoadedProblem loaded)
    {
        var parts = text.Split(" to ", StringSplitOptions.TrimEntries);
        var from = TimeText.ParseMoment(parts[0]);
        var to = parts switch
        {
            [_] when from is { IsDateOnly: true } => from,
            [_, var end] when from?.Local is { } start && TimeText.ParseTimeOfDay(end) is { } time => Moment.At(Next(start, time)),
            [_, var end] => TimeText.ParseMoment(end),
            _ => null,
        };
        if (from is null || to is null)
        {
            throw new FormatException($"The period of the load lists must be {Forms}, not {text.Quoted()}.");
        }

        var begins = TimeOf(from, loaded, isEnd: false);
        var ends = TimeOf(to, loaded, isEnd: true);
        if (ends <= begins)
        {
            throw new FormatException($"The period of the load lists, {text.Quoted()}, must end after it starts.");
        }

        return parts.Length == 1 ? Day(loaded.Clock!, from.Local!.Value) : Between(loaded, begins, ends);
    }

    /// <summary>The days and shifts in which some load is still to be worked on. There are none without dates.</summary>
    public static IEnumerable<ListPeriod> Choices(LoadedProblem loaded, IEnumerable<ReportBatch> loads)
    {
        List<ReportBatch> open = [.. loads.Where(batch => !batch.Finished)];
        if (loaded.Clock is not { } clock || open.Count == 0)
        {
            return [];
        }

        var now = loaded.Replan?.Now ?? 0;
        var first = clock.ToDate(Math.Max(now, open.Min(batch => batch.SetupStart))).Date;
        var days = Math.Min(MostDays, (clock.ToDate(open.Max(batch => batch.End)).Date - first).Days + 1);

        // The day before may have a night shift that is still going on.
        return Enumerable.Range(-1, days + 1).Select(count => first.AddDays(count))
            .SelectMany(day => ShiftsOn(loaded, clock, day).Prepend(Day(clock, day)))
            .Where(period => period.To > now && open.Exists(period.Touches))
            .DistinctBy(period => (period.From, period.To));
    }

    private static IEnumerable<ListPeriod> ShiftsOn(LoadedProblem loaded, PlantClock clock, DateTime day) =>
        from shift in loaded.Shop.Shifts
        where shift.Weekdays.Contains(day.DayOfWeek)
        let start = day + shift.Start
        orderby start
        select Between(loaded, clock.ToTime(start), clock.ToTime(Next(start, shift.End)));

    private static ListPeriod Day(PlantClock clock, DateTime day) =>
        new(day.ToString("dddd d MMMM yyyy", CultureInfo.InvariantCulture), clock.ToTime(day), clock.ToTime(day.AddDays(1)));

    private static ListPeriod Between(LoadedProblem loaded, decimal from, decimal to) =>
        new($"{loaded.When(from)} to {loaded.When(to)}", from, to);

    /// <summary>The first moment after a start at which the clock shows a time of day.</summary>
    private static DateTime Next(DateTime start, TimeSpan time) => (start.Date + time).AddDays(time > start.TimeOfDay ? 0 : 1);

    private static decimal TimeOf(Moment moment, LoadedProblem loaded, bool isEnd)
    {
        if (moment.Local is null)
        {
            var stated = loaded.Shop.TimeUnit ?? TimeUnit.Minutes;
            return Findings.Fault(moment.Units, Sign.Any) is { } tooLarge
                ? throw new FormatException($"A time in the period of the load lists {tooLarge}.")
                : moment.Units * stated.Seconds() / (loaded.Unit ?? stated).Seconds();
        }

        if (loaded.Clock is not { } clock)
        {
            throw new FormatException("The problem has no dates, so give the period of the load lists in numbers, such as \"0 to 480\".");
        }

        return Timeline.Resolve(clock.PlantZone, moment, isEnd, out var fault) is { } date
            ? clock.ToTime(date)
            : throw new FormatException($"The period of the load lists cannot be read: {fault}.");
    }
}
