namespace Kiln.Checking;

/// <summary>The time from one instant up to, but not including, another.</summary>
internal readonly record struct Stretch(decimal From, decimal To);

/// <summary>When a machine's work goes on: in its windows if it pauses, and otherwise always.</summary>
internal sealed class WorkingHours
{
    /// <summary>Beyond every time that the checker computes with.</summary>
    private const decimal Endless = 1e24m;

    /// <summary>Rising and apart from each other.</summary>
    private readonly List<Stretch> windows = [];
    private readonly decimal[] opens;

    public WorkingHours(Machine machine)
    {
        var stated = machine is { Pauses: true, Available: { } available } ? available : [new TimeWindow(-Endless, null)];
        foreach (var window in stated.Where(window => window.From != window.To).OrderBy(window => window.From))
        {
            var to = window.To ?? Endless;
            if (windows.Count > 0 && window.From <= windows[^1].To)
            {
                windows[^1] = windows[^1] with { To = Math.Max(windows[^1].To, to) };
            }
            else
            {
                windows.Add(new Stretch(window.From, to));
            }
        }

        opens = [.. windows.Select(window => window.From)];
    }

    /// <summary>The first so much time of some rising stretches, or all of them if they are shorter.</summary>
    public static IEnumerable<Stretch> First(IEnumerable<Stretch> stretches, decimal time)
    {
        foreach (var (from, to) in stretches.TakeWhile(_ => time > 0))
        {
            yield return new Stretch(from, Math.Min(to, from + time));
            time -= to - from;
        }
    }

    /// <summary>The last so much time of some rising stretches, or all of them if they are shorter.</summary>
    public static IEnumerable<Stretch> Last(IEnumerable<Stretch> stretches, decimal time) => Mirrored(First(Mirrored(stretches), time));

    /// <summary>The working time between two instants.</summary>
    public List<Stretch> Between(decimal from, decimal to)
    {
        var parts = new List<Stretch>();
        for (var index = Math.Max(0, LastOpenedBefore(from)); index < windows.Count && windows[index].From < to; index++)
        {
            var part = new Stretch(Math.Max(from, windows[index].From), Math.Min(to, windows[index].To));
            if (part.From < part.To)
            {
                parts.Add(part);
            }
        }

        return parts;
    }

    /// <summary>How long before a start a setup must begin, pauses included; null if the machine was never open for that long.</summary>
    public decimal? Lead(decimal start, decimal setup)
    {
        var lead = setup;
        var resumes = start;
        for (var index = LastOpenedBefore(start); index >= 0 && setup > 0; index--)
        {
            lead += Math.Max(0, resumes - windows[index].To);
            resumes = windows[index].From;
            if (ExactSum.Compare(start, -lead, resumes) >= 0)
            {
                return lead;
            }
        }

        return setup > 0 ? null : 0;
    }

    private static IEnumerable<Stretch> Mirrored(IEnumerable<Stretch> stretches) =>
        stretches.Reverse().Select(stretch => new Stretch(-stretch.To, -stretch.From));

    private int LastOpenedBefore(decimal time) => (Array.BinarySearch(opens, time) is var found && found >= 0 ? found : ~found) - 1;
}
