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

    /// <summary>When a batch that starts at this time ends. Nothing else turns a start into an end.</summary>
    public static long End(MachineData machine, long start, long duration) => unchecked(start + duration);

    /// <summary>The least start from which a batch ends at or after this time, before windows are considered.</summary>
    public static long StartToEndAt(MachineData machine, long end, long duration) => unchecked(end - duration);

    /// <summary>The time after which the machine can end no batch; <see cref="Instance.Never"/> if there is none.</summary>
    public static long Closing(MachineData machine) => Math.Min(Closing(machine.Available), Closing(machine.Staffed));

    private static long Closing(Interval[]? windows) => windows is null ? Instance.Never : windows is [.., var last] ? last.To : 0;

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
