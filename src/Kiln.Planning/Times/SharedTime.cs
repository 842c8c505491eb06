using System.Diagnostics;

namespace Kiln.Planning;

/// <summary>One time limit for several runs of the solver. It counts from its creation, and may be infinite.</summary>
internal sealed class SharedTime(TimeSpan limit)
{
    /// <summary>A run needs a limit above zero, and a moment to take up the plan that it starts from.</summary>
    private static readonly TimeSpan Least = TimeSpan.FromSeconds(0.05);

    private readonly Stopwatch clock = Stopwatch.StartNew();

    public TimeSpan Elapsed => clock.Elapsed;

    public bool IsSpent => limit != Timeout.InfiniteTimeSpan && Elapsed >= limit;

    /// <summary>The limit for a run that may take this share of what is left.</summary>
    public TimeSpan Share(double share)
    {
        if (limit == Timeout.InfiniteTimeSpan)
        {
            return limit;
        }

        var part = (limit - Elapsed) * share;
        return part > Least ? part : Least;
    }
}
