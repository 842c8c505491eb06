using System.Runtime.CompilerServices;

namespace Kiln.Instances;

/// <summary>
/// Fits a batch into a machine's windows and staffed hours. A batch's duration is the time that is worked on it; it ends later than that
/// where the machine pauses, or holds it until someone is there.
/// </summary>
internal static class Calendar
{
    /// <summary>When a setup that may begin at this time is done at the earliest. On a machine that pauses it takes open time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long AfterSetup(MachineData machine, long free, long setup) => machine.OpenTime is { } clock && setup > 0
        ? clock.FirstReaching(clock.Until(free) + setup)
        : unchecked(free + setup);

    /// <summary>When the setup before a batch begins. It is the last time before the batch's start in which the machine works.</summary>
    public static long SetupStart(MachineData machine, long start, long setup)
    {
        if (machine.OpenTime is not { } clock || setup == 0)
        {
            return start - setup;
        }

        var open = clock.Until(start) - setup;
        return open < 0 ? open : clock.OpenInstant(open);
    }

    /// <summary>
    /// The first start at or after <paramref name="ready"/> at which the batch and its setup keep the machine's hours; never if there is
    /// none. It never falls as <paramref name="ready"/> rises.
    /// </summary>
    public static long EarliestStart(MachineData machine, long ready, long setup, long duration)
    {
        if (machine.OpenTime is { } clock)
        {
            var open = Math.Max(clock.Until(ready), setup);
            return clock.FirstReaching(open + duration) < Instance.Never ? clock.OpenInstant(open) : Instance.Never;
        }

        if (machine.Holds)
        {
            return EarliestTimes(machine, ready, setup, duration, leastEnd: 0, longestStay: Instance.Never).From;
        }

        var start = Math.Max(ready, setup);
        while (true)
        {
            if (machine.Available is { } available)
            {
                start = Intervals.FirstInside(available, start, setup, duration);
            }

            if (machine.Staffed is not { } staffed || start >= Instance.Never)
            {
                return Math.Min(start, Instance.Never);
            }

            var loaded = Intervals.FirstInside(staffed, start, 0, 0);
            var unloaded = loaded == Instance.Never ? loaded : Intervals.FirstInside(staffed, loaded + duration, 0, 0);
            if (unloaded == Instance.Never)
            {
                return Instance.Never;
            }

            if (unloaded - duration == start)
            {
                return start;
            }

            start = unloaded - duration;
        }
    }

    /// <summary>
    /// The first start and end of a batch that must also not end before some time, nor stay longer than its members allow. Both are never
    /// if there are none. A machine that holds keeps the batch until that end; any other starts it later.
    /// </summary>
    public static Interval EarliestTimes(MachineData machine, long ready, long setup, long duration, long leastEnd, long longestStay)
    {
        if (machine.Holds)
        {
            return EarliestHold(machine, Math.Max(ready, setup), setup, duration, leastEnd, longestStay);
        }

        var start = EarliestStart(machine, Math.Max(ready, StartToEndAt(machine, leastEnd, duration)), setup, duration);
        while (start < Instance.Never)
        {
            var end = End(machine, start, duration);
            if (end - start <= longestStay)
            {
                return new Interval(start, end);
            }

            start = duration > longestStay ? Instance.Never : EarliestStart(machine, end - longestStay, setup, duration);
        }

        return new Interval(Instance.Never, Instance.Never);
    }

    /// <summary>
    /// The mirror image of <see cref="EarliestStart"/>: the last start that ends by this time; negative if there is none.
    /// </summary>
    public static long LatestStart(MachineData machine, long latestEnd, long setup, long duration)
    {
        if (machine.OpenTime is { } clock)
        {
            var open = clock.Until(latestEnd) - duration;
            return open >= setup ? clock.OpenInstant(open) : -1;
        }

        var start = latestEnd - duration;
        while (start >= setup)
        {
            var allowed = machine.Available is { } available ? Intervals.LastInside(available, start, setup, duration) : start;
            if (machine.Staffed is { } staffed && allowed >= 0)
            {
                var unloaded = Intervals.LastInside(staffed, machine.Holds ? latestEnd : allowed + duration, 0, 0);
                allowed = Intervals.LastInside(staffed, Math.Min(allowed, unloaded - duration), 0, 0);
            }

            if (allowed == start && (!machine.Holds || EarliestStart(machine, start, setup, duration) == start))
            {
                return start;
            }

            // A hold may reach beyond its window. Starts that are unloaded at the same time fail alike, so the next try ends before it.
            start = allowed < start ? allowed : Intervals.LastInside(machine.Staffed ?? [], start + duration, 0, 0) - duration;
        }

        return -1;
    }

    /// <summary>When a batch that starts at this time ends at the earliest. Nothing else turns a start into an end.</summary>
    public static long End(MachineData machine, long start, long duration)
    {
        if (machine.OpenTime is { } clock)
        {
            return clock.FirstReaching(clock.Until(start) + duration);
        }

        return machine is { Holds: true, Staffed: { } staffed } ? Intervals.FirstInside(staffed, start + duration, 0, 0) : start + duration;
    }

    /// <summary>The least start from which a batch can end at or after this time, before windows are considered.</summary>
    public static long StartToEndAt(MachineData machine, long end, long duration)
    {
        if (machine.OpenTime is { } clock)
        {
            return clock.FirstReaching(clock.Until(end - 1) + 1 - duration);
        }

        return machine.Holds ? 0 : end - duration;
    }

    /// <summary>
    /// A start up to which a batch that may start at this time may also start at every time in between. Of windows that overlap it keeps
    /// to the first that holds the batch, since only that one is sure to hold the setup too.
    /// </summary>
    public static long LastStartOfStretch(MachineData machine, long start, long duration)
    {
        var end = End(machine, start, duration);
        var room = Instance.Never;
        if (machine.Available is { } available)
        {
            room = machine.Pauses
                ? Math.Min(WindowEnd(available, start) - 1 - start, WindowEnd(available, end - 1) - end)
                : (Intervals.FirstLastingUntil(available, end)?.To ?? end) - end;
        }

        if (machine.Staffed is { } staffed)
        {
            room = Math.Min(room, Math.Min(WindowEnd(staffed, start) - start, WindowEnd(staffed, end) - end));
        }

        return start + Math.Max(0, room);
    }

    /// <summary>The parts of a stretch in which the machine does not pause.</summary>
    public static OpenStretches OpenStretches(MachineData machine, long from, long to) =>
        new(machine.Pauses ? machine.Available : null, from, to);

    /// <summary>Whether two machines have the same working hours, and use them alike.</summary>
    public static bool AreSame(MachineData one, MachineData other) => one.Pauses == other.Pauses && one.Holds == other.Holds
        && one.Available.AsSpan().SequenceEqual(other.Available) && one.Staffed.AsSpan().SequenceEqual(other.Staffed);

    /// <summary>The time after which the machine can end no batch; <see cref="Instance.Never"/> if there is none.</summary>
    public static long Closing(MachineData machine) => Math.Min(Closing(machine.Available), Closing(machine.Staffed));

    private static long Closing(Interval[]? windows) => windows is null ? Instance.Never : windows is [.., var last] ? last.To : 0;

    private static Interval EarliestHold(MachineData machine, long start, long setup, long duration, long leastEnd, long longestStay)
    {
        while (duration <= longestStay && (start = Staffed(machine, start)) < Instance.Never)
        {
            var end = Staffed(machine, Math.Max(start + duration, leastEnd));
            if (end >= Instance.Never)
            {
                break;
            }

            // The first window that reaches the end must also hold the start and its setup.
            var allowed = Math.Max(start, end - longestStay);
            if (machine.Available is { } available)
            {
                allowed =
                    Math.Max(allowed, Intervals.FirstLastingUntil(available, end) is { } window ? window.From + setup : Instance.Never);
            }

            if (allowed == start)
            {
                return new Interval(start, end);
            }

            start = allowed;
        }

        return new Interval(Instance.Never, Instance.Never);
    }

    private static long Staffed(MachineData machine, long time) =>
        machine.Staffed is { } staffed ? Intervals.FirstInside(staffed, time, 0, 0) : time;

    /// <summary>The end of the last window that opens by this time. There must be one.</summary>
    private static long WindowEnd(Interval[] windows, long time) => windows[Intervals.LastOpenedBy(windows, time)].To;
}
