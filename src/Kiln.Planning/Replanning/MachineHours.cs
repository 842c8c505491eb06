namespace Kiln.Planning.Replanning;

/// <summary>When a machine can work, and so when a load on it can start and end.</summary>
internal sealed class MachineHours
{
    private readonly bool pauses;
    private readonly bool holds;
    private readonly TimeWindow[] available;
    private readonly TimeWindow[] staffed;

    /// <param name="machine">Null for one that is gone, which is taken to be always open.</param>
    public MachineHours(Machine? machine)
    {
        pauses = machine?.Pauses == true;
        holds = machine?.Holds == true;
        available = machine?.Available is { } windows ? pauses ? Intervals.Merge(windows) : [.. windows] : Intervals.Always;
        staffed = machine?.Staffed is { } hours ? [.. hours.OrderBy(window => window.From)] : Intervals.Always;
    }

    public static decimal LengthOf(IEnumerable<TimeWindow> periods) => periods.Sum(period => period.To!.Value - period.From);

    /// <summary>The first so much time of some periods.</summary>
    public static IEnumerable<TimeWindow> First(IEnumerable<TimeWindow> periods, decimal time)
    {
        foreach (var period in periods.TakeWhile(_ => time > 0))
        {
            var end = Math.Min(period.To ?? decimal.MaxValue, period.From + time);
            time -= end - period.From;
            yield return period with { To = end };
        }
    }

    /// <summary>The last so much time of some periods, the latest first.</summary>
    public static IEnumerable<TimeWindow> Last(TimeWindow[] periods, decimal time) =>
        First(Enumerable.Reverse(periods).Select(Mirrored), time).Select(Mirrored);

    /// <summary>The time between two instants that counts: all of it, or on a machine that pauses what is open.</summary>
    public TimeWindow[] Between(decimal from, decimal to) => pauses ? Intervals.Within([new(from, to)], available) : [new(from, to)];

    /// <summary>Whether the machine's windows take a load and the setup before it.</summary>
    public bool Fits(Batch load, decimal setup = 0)
    {
        if (!pauses)
        {
            return available.Any(window => window.Holds(load.Start - setup, load.End));
        }

        return Between(load.Start, load.End) is [var first, ..] stay && first.From == load.Start && stay[^1].To == load.End
            && LengthOf(Between(0, load.Start)) >= setup;
    }

    /// <summary>When a setup begins that ends at a start. It is before time 0 if there is too little open time.</summary>
    public decimal SetupStart(decimal start, decimal setup)
    {
        if (!pauses || setup == 0)
        {
            return start - setup;
        }

        TimeWindow[] periods = [.. Last(Between(0, start), setup)];
        return LengthOf(periods) == setup ? periods[^1].From : -setup;
    }

    /// <summary>The earliest end of some work that starts at a time; null if it cannot start then.</summary>
    public decimal? EndOf(decimal start, decimal work)
    {
        if (pauses)
        {
            TimeWindow[] periods = [.. First(Intervals.Within([new(start, null)], available), work)];
            return periods is [var first, ..] && first.From == start && LengthOf(periods) == work ? periods[^1].To : null;
        }

        var end = holds ? NextStaffed(start + work) : start + work;
        return end is { } time && NextStaffed(start) == start && NextStaffed(time) == time
            && available.Any(window => window.Holds(start, time)) ? time : null;
    }

    /// <summary>The first start from a time on at which the machine takes some work, and its end; null if there is none.</summary>
    public (decimal Start, decimal End)? FirstRun(decimal from, decimal work)
    {
        var starts = available.Select(window => window.From)
            .Concat(staffed.SelectMany(window => new[] { window.From, window.From - work }));
        foreach (var start in starts.Append(from).Where(start => start >= from).Order())
        {
            if (EndOf(start, work) is { } end)
            {
                return (start, end);
            }
        }

        return null;
    }

    private static TimeWindow Mirrored(TimeWindow period) => new(-period.To!.Value, -period.From);

    private decimal? NextStaffed(decimal time) =>
        staffed.Where(window => !(window.To < time)).Select(window => (decimal?)Math.Max(time, window.From)).FirstOrDefault();
}
