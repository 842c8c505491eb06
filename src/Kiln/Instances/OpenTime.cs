namespace Kiln.Instances;

/// <summary>The clock of a machine that pauses, which runs only while the machine is open.</summary>
internal sealed class OpenTime
{
    private readonly Interval[] windows;

    /// <summary>For each window, how long the machine was open before it.</summary>
    private readonly long[] before;

    /// <param name="windows">Rising, apart from each other, and not before 0.</param>
    public OpenTime(Interval[] windows)
    {
        this.windows = windows;
        before = new long[windows.Length];
        for (var index = 1; index < windows.Length; index++)
        {
            before[index] = before[index - 1] + windows[index - 1].To - windows[index - 1].From;
        }
    }

    /// <summary>How long the machine has been open by this time.</summary>
    public long Until(long time)
    {
        var index = Intervals.LastOpenedBy(windows, time);
        return index < 0 ? 0 : before[index] + Math.Min(time, windows[index].To) - windows[index].From;
    }

    /// <summary>The first time by which it has been open for so long; <see cref="Instance.Never"/> if it never is.</summary>
    public long FirstReaching(long open) => open <= 0 ? 0 : Math.Min(Instance.Never, OpenInstant(open - 1) + 1);

    /// <summary>The open instant that has so much open time before it; <see cref="Instance.Never"/> if there is none.</summary>
    public long OpenInstant(long open)
    {
        if (windows.Length == 0)
        {
            return Instance.Never;
        }

        var found = Array.BinarySearch(before, open);
        var index = found >= 0 ? found : ~found - 1;
        var time = windows[index].From + open - before[index];
        return time < windows[index].To ? time : Instance.Never;
    }
}

/// <summary>Walks the parts of a stretch of time that lie in some windows, or the whole of it if there are none to keep to.</summary>
internal struct OpenStretches(Interval[]? windows, long from, long to)
{
    private int index = windows is null ? 0 : Math.Max(0, Intervals.LastOpenedBy(windows, from));

    public Interval Current { get; private set; }

    public readonly OpenStretches GetEnumerator() => this;

    public bool MoveNext()
    {
        if (windows is null)
        {
            Current = new Interval(from, to);
            return index++ == 0 && from < to;
        }

        while (index < windows.Length && windows[index].From < to)
        {
            var window = windows[index++];
            Current = new Interval(Math.Max(from, window.From), Math.Min(to, window.To));
            if (Current.From < Current.To)
            {
                return true;
            }
        }

        return false;
    }
}
