namespace Kiln.Planning;

/// <summary>Set operations on windows.</summary>
internal static class Intervals
{
    public static TimeWindow[] Always { get; } = [new(0, null)];

    /// <summary>The same time in order, with windows that touch or overlap made one.</summary>
    public static TimeWindow[] Merge(IEnumerable<TimeWindow> windows)
    {
        var merged = new List<TimeWindow>();
        foreach (var window in windows.Where(window => !(window.To <= window.From)).OrderBy(window => window.From))
        {
            if (merged.Count == 0 || merged[^1].To < window.From)
            {
                merged.Add(window);
            }
            else if (window.To is null || window.To > merged[^1].To)
            {
                merged[^1] = merged[^1] with { To = window.To };
            }
        }

        return [.. merged];
    }

    /// <summary>The parts of some windows that lie in others, which must be merged. Windows that only touch stay apart.</summary>
    public static TimeWindow[] Within(IEnumerable<TimeWindow> windows, TimeWindow[] merged)
    {
        var starts = Array.ConvertAll(merged, window => window.From);
        var parts = new List<TimeWindow>();
        foreach (var window in windows)
        {
            var found = Array.BinarySearch(starts, window.From);
            for (var index = found >= 0 ? found : Math.Max(0, ~found - 1); index < merged.Length && !(window.To < starts[index]); index++)
            {
                var end = window.To is null || merged[index].To < window.To ? merged[index].To : window.To;
                var part = new TimeWindow(Math.Max(window.From, starts[index]), end);
                if (!(part.To <= part.From) || (part == window && part.To == part.From))
                {
                    parts.Add(part);
                }
            }
        }

        return [.. parts];
    }

    /// <summary>The parts of some windows from time 0 on that lie in none of the closed ones.</summary>
    public static TimeWindow[] Without(IEnumerable<TimeWindow> windows, IEnumerable<TimeWindow> closed)
    {
        var (open, from) = (new List<TimeWindow>(), (decimal?)0);
        foreach (var window in Merge(closed).Where(window => !(window.To <= 0)))
        {
            open.Add(new TimeWindow(from!.Value, window.From));
            from = window.To;
        }

        return Within(windows, Merge(from is { } last ? open.Append(new TimeWindow(last, null)) : open));
    }

    public static bool Holds(this TimeWindow window, decimal from, decimal to) => window.From <= from && !(window.To < to);

    public static bool Overlaps(this TimeWindow window, decimal from, decimal to) => window.From < to && !(window.To <= from);
}
