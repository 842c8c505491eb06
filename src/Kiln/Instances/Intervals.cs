namespace Kiln.Instances;

/// <summary>A <see cref="TimeWindow"/> in ticks. One without an end lasts until <see cref="Instance.Never"/>.</summary>
internal readonly record struct Interval(long From, long To);

/// <summary>Puts windows, given in any order, into the forms that <see cref="MachineData"/> promises, and searches those.</summary>
internal static class Intervals
{
    /// <summary>Bisection stops at this many windows, which fill two cache lines and are cheap to read in turn.</summary>
    private const int MostWindowsToScan = 8;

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

    /// <summary>The first time from the start on that has this much of one window before and after it.</summary>
    public static long FirstInside(Interval[] windows, long start, long before, long after)
    {
        unchecked
        {
            var low = 0;
            var high = windows.Length;
            while (high - low > MostWindowsToScan)
            {
                var middle = (low + high) >> 1;
                if (windows[middle].To < start + after)
                {
                    low = middle + 1;
                }
                else
                {
                    high = middle;
                }
            }

            for (var index = low; index < windows.Length; index++)
            {
                var earliest = Math.Max(start, windows[index].From + before);
                if (earliest + after <= windows[index].To)
                {
                    return earliest;
                }
            }

            return Instance.Never;
        }
    }

    /// <summary>The last start up to this one with so much time before and after it in one window; -1 if there is none.</summary>
    public static long LastInside(Interval[] windows, long start, long before, long after)
    {
        for (var index = LastOpenedBy(windows, start - before); index >= 0; index--)
        {
            var latest = Math.Min(start, windows[index].To - after);
            if (latest - before >= windows[index].From)
            {
                return latest;
            }
        }

        return -1;
    }

    /// <summary>The index of the last window that opens by this time; -1 if none does.</summary>
    public static int LastOpenedBy(Interval[] windows, long time)
    {
        var low = -1;
        var high = windows.Length - 1;
        while (low < high)
        {
            var middle = (low + high + 1) >> 1;
            if (windows[middle].From <= time)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        return low;
    }

    /// <summary>The first window that lasts until this time; null if none does.</summary>
    public static Interval? FirstLastingUntil(Interval[] windows, long time)
    {
        var index = Math.Max(0, LastOpenedBy(windows, time));
        while (index > 0 && windows[index - 1].To >= time)
        {
            index--;
        }

        while (index < windows.Length && windows[index].To < time)
        {
            index++;
        }

        return index < windows.Length ? windows[index] : null;
    }
}
