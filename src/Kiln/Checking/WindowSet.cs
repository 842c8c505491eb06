using System.Collections.Immutable;

namespace Kiln.Checking;

/// <summary>Windows in any order, which may touch or overlap.</summary>
internal sealed class WindowSet
{
    private readonly decimal[] opens;

    /// <summary>The latest close among the windows up to each one.</summary>
    private readonly decimal[] reach;

    /// <summary>How many windows had opened by the time last asked about.</summary>
    private int opened;

    /// <summary>Null stands for always.</summary>
    public WindowSet(ImmutableArray<TimeWindow>? given)
    {
        var windows = given ?? [new TimeWindow(decimal.MinValue, null)];
        opens = [.. windows.Select(window => window.From)];
        reach = [.. windows.Select(window => window.To ?? decimal.MaxValue)];
        Array.Sort(opens, reach);
        for (var index = 1; index < reach.Length; index++)
        {
            reach[index] = Math.Max(reach[index], reach[index - 1]);
        }
    }

    public bool Holds(decimal time) => Holds(0, time, time);

    /// <summary>Whether one window holds all from <paramref name="lead"/> before the start to the end.</summary>
    public bool Holds(decimal lead, decimal start, decimal end)
    {
        // Batches come in order, so the last answer usually still stands.
        if ((opened > 0 && !HasOpened(opened - 1)) || (opened < opens.Length && HasOpened(opened)))
        {
            opened = 0;
            for (var unopened = opens.Length; opened < unopened;)
            {
                var middle = (opened + unopened) / 2;
                if (HasOpened(middle))
                {
                    opened = middle + 1;
                }
                else
                {
                    unopened = middle;
                }
            }
        }

        return opened > 0 && end <= reach[opened - 1];

        bool HasOpened(int window) => ExactSum.Compare(start, -lead, opens[window]) >= 0;
    }

    /// <summary>How much of the time from 0 to <paramref name="end"/> lies in some window.</summary>
    public decimal TimeUntil(decimal end)
    {
        var total = 0m;
        var counted = 0m;
        for (var index = 0; index < opens.Length; index++)
        {
            var from = Math.Max(counted, opens[index]);
            var to = Math.Min(end, reach[index]);
            if (to > from)
            {
                total = total + to - from;
                counted = to;
            }
        }

        return total;
    }
}
