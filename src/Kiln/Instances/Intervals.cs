namespace Kiln.Instances;

/// <summary>A <see cref="TimeWindow"/> in ticks. One without an end lasts until <see cref="Instance.Never"/>.</summary>
internal readonly record struct Interval(long From, long To);

/// <summary>Puts windows, given in any order, into the forms that <see cref="MachineData"/> promises.</summary>
internal static class Intervals
{
    /// <summary>Those that have a length and lie inside no other.</summary>
    public static Interval[] Outermost(IEnumerable<Interval> intervals)
    {
        var kept = new List<Interval>();
        foreach (var interval in intervals.Where(each => each.From < each.To).OrderBy(each => each.From).ThenByDescending(each => each.To))
        {
            if (kept.Count == 0 || interval.To > kept[^1].To)
            {
                kept.Add(interval);
            }
        }

        return [.. kept];
    }

    /// <summary>The same instants, with intervals that touch or overlap joined.</summary>
    public static Interval[] Union(IEnumerable<Interval> intervals)
    {
        var joined = new List<Interval>();
        foreach (var interval in intervals.OrderBy(each => each.From))
        {
            if (joined.Count > 0 && interval.From <= joined[^1].To)
            {
                joined[^1] = joined[^1] with { To = Math.Max(joined[^1].To, interval.To) };
            }
            else
            {
                joined.Add(interval);
            }
        }

        return [.. joined];
    }
}
