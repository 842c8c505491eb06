namespace Kiln.Planning;

/// <summary>The machines with the same shifts, and the durations that their batches can have. Times are in seconds.</summary>
internal sealed record ShiftPace(TimeWindow[]? Available, TimeWindow[]? Staffed, decimal[] Durations)
{
    private const decimal Week = ShiftHorizon.Week;

    /// <summary>Beyond this many durations, the week that holds for any is cheaper than trying each.</summary>
    private const int MostDurations = 500;

    public bool Pauses { get; init; }

    public bool Holds { get; init; }

    /// <summary>The most that times per piece add to one of the durations.</summary>
    public decimal PieceWork { get; init; }

    /// <summary>Whether some batch, after the longest setup, has no place in an ordinary week.</summary>
    public bool HasMisfit(decimal setup) =>
        !Pauses && Durations.Any(duration => (Holds ? this with { Staffed = null } : this).Delay(0, setup, duration) == Week);

    public decimal LatestEnd(decimal ready, decimal setup)
    {
        // Without staffed hours the longest batch is the slowest.
        var longest = Durations.Append(0).Max() + PieceWork;
        var phase = ready % Week;
        if (Pauses)
        {
            return ready + PausedSpan(phase, setup + longest);
        }

        if (Holds && Staffed is not null)
        {
            return ready + setup + HeldSpan(phase, setup, longest);
        }

        var delay = Staffed is null ? Delay(phase, setup, longest) + longest
            : Durations.Length > MostDurations || PieceWork > 0 ? Week + longest
            : Durations.Select(duration => Delay(phase, setup, duration) + duration).Append(0).Max();
        return ready + setup + delay;
    }

    /// <summary>How long some work takes that stops between the shifts.</summary>
    private decimal PausedSpan(decimal phase, decimal work)
    {
        if (Available is null)
        {
            return work;
        }

        var ahead = Intervals.Within([new TimeWindow(phase, phase + Week)], Available);
        var openInWeek = ahead.Sum(window => window.To!.Value - window.From);
        var left = work % openInWeek;
        var wholeWeeks = (work - left) / openInWeek * Week;
        foreach (var window in ahead)
        {
            if (window.From + left < window.To)
            {
                return wholeWeeks + window.From + left - phase;
            }

            left -= window.To!.Value - window.From;
        }

        return wholeWeeks + Week;
    }

    /// <summary>How long a batch takes that waits for someone to load it, and then for someone to unload it.</summary>
    private decimal HeldSpan(decimal phase, decimal setup, decimal work)
    {
        if (Available is not null)
        {
            return Week + work + Week;
        }

        var done = Delay(phase, setup, 0) + work;
        return done + Delay((phase + setup + done) % Week, 0, 0);
    }

    /// <summary>How long the shifts hold a batch up: at most a week, which is also the answer where this one finds no place.</summary>
    private decimal Delay(decimal phase, decimal setup, decimal duration)
    {
        var rest = duration % Week;
        var starts = (Available ?? Intervals.Always).Select(window => new TimeWindow(window.From + setup, window.To - duration));
        starts = starts.Where(window => !(window.To < window.From));
        if (Staffed is not null)
        {
            var ends = Intervals.Merge(Staffed.Select(window => new TimeWindow(window.From - rest, window.To - rest)));
            starts = Intervals.Within(Intervals.Within(starts, Staffed), ends);
        }

        var earliest = phase + setup;
        return starts.Where(window => !(window.To < earliest)).Select(window => Math.Max(0, window.From - earliest)).Append(Week).Min();
    }
}
