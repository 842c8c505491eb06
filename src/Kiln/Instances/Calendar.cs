namespace Kiln.Instances;

/// <summary>Fits a batch into a machine's windows and staffed hours.</summary>
internal static class Calendar
{
    /// <summary>Bisection stops at this many windows, which fill two cache lines and are cheap to read in turn.</summary>
    private const int MostWindowsToScan = 8;

    /// <summary>
    /// The first start at or after <paramref name="ready"/> at which the batch and its setup lie in one window and both its ends are
    /// staffed; <see cref="Instance.Never"/> if there is none. It never falls as <paramref name="ready"/> rises.
    /// </summary>
    public static long EarliestStart(MachineData machine, long ready, long setup, long duration)
    {
        var start = Math.Max(ready, setup);
        while (true)
        {
            if (machine.Available is { } available)
            {
                start = Inside(available, start, setup, duration);
            }

            if (machine.Staffed is not { } staffed || start >= Instance.Never)
            {
                return start;
            }

            var loaded = Inside(staffed, start, 0, 0);
            var unloaded = loaded == Instance.Never ? loaded : Inside(staffed, End(machine, loaded, duration), 0, 0);
            if (unloaded == Instance.Never)
            {
                return Instance.Never;
            }

            var staffedStart = StartToEndAt(machine, unloaded, duration);
            if (staffedStart == start)
            {
                return start;
            }

            start = staffedStart;
        }
    }

    /// <summary>
    /// The mirror image of <see cref="EarliestStart"/>: the last start that ends by this time; negative if there is none.
    /// </summary>
    public static long LatestStart(MachineData machine, long latestEnd, long setup, long duration)
    {
        var start = latestEnd - duration;
        while (start >= setup)
        {
            var allowed = machine.Available is { } available ? LastInside(available, start, setup, duration) : start;
            if (machine.Staffed is { } staffed && allowed >= 0)
            {
                allowed = LastInside(staffed, LastInside(staffed, allowed + duration, 0, 0) - duration, 0, 0);
            }

            if (allowed == start)
            {
                return start;
            }

            start = allowed;
        }

        return -1;
    }

    /// <summary>When a batch that starts at this time ends. Nothing else turns a start into an end.</summary>
    public static long End(MachineData machine, long start, long duration) => unchecked(start + duration);

    /// <summary>The least start from which a batch ends at or after this time, before windows are considered.</summary>
    public static long StartToEndAt(MachineData machine, long end, long duration) => unchecked(end - duration);

    /// <summary>The last start up to which a batch that may start at this time may also start at every time in between.</summary>
    public static long LastStartOfStretch(MachineData machine, long start, long duration)
    {
        var last = Instance.Never;
        if (machine.Available is { } available)
        {
            last = WindowEnd(available, start) - duration;
        }

        if (machine.Staffed is { } staffed)
        {
            last = Math.Min(last, Math.Min(WindowEnd(staffed, start), WindowEnd(staffed, start + duration) - duration));
        }

        return Math.Max(start, last);
    }

    /// <summary>Whether two machines have the same working hours.</summary>
    public static bool AreSame(MachineData one, MachineData other) =>
        one.Available.AsSpan().SequenceEqual(other.Available) && one.Staffed.AsSpan().SequenceEqual(other.Staffed);

    /// <summary>The time after which the machine can end no batch; <see cref="Instance.Never"/> if there is none.</summary>
    public static long Closing(MachineData machine) => Math.Min(Closing(machine.Available), Closing(machine.Staffed));

    private static long Closing(Interval[]? windows) => windows is null ? Instance.Never : windows is [.., var last] ? last.To : 0;

    /// <summary>The last start up to this one with so much time before and after it in one window; -1 if there is none.</summary>
    private static long LastInside(Interval[] windows, long start, long before, long after)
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

    /// <summary>The end of the last window that opens by this time. There must be one.</summary>
    private static long WindowEnd(Interval[] windows, long time) => windows[LastOpenedBy(windows, time)].To;

    /// <summary>The index of the last window that opens by this time; -1 if none does.</summary>
    private static int LastOpenedBy(Interval[] windows, long time)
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

    /// <summary>The first time from the start on that has this much of one window before and after it.</summary>
    private static long Inside(Interval[] windows, long start, long before, long after)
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
}
