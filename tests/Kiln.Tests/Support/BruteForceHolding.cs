using Kiln.Instances;

namespace Kiln.Tests.Support;

/// <summary>An instant of <see cref="BruteForceTiming"/>: the start or the end of a batch, moved by some ticks.</summary>
/// <param name="Time">Which time: twice the batch's index for its start, and one more for its end.</param>
/// <param name="Shift">How far it is moved.</param>
/// <param name="Clock">The batch whose machine counts the ticks; null for plain time.</param>
internal readonly record struct Instant(int Time, long Shift = 0, BruteForceLoad Clock = null)
{
    /// <summary>It never falls as its time rises.</summary>
    public long In(ReadOnlySpan<long> times)
    {
        if (Clock is null || times[Time] >= Instance.Never)
        {
            return times[Time] + Shift;
        }

        return Shift > 0 ? Clock.After(times[Time], Shift) : Clock.Before(times[Time], -Shift);
    }
}

/// <summary>A use of a shared resource, from the latest of some instants to the earliest of some others.</summary>
internal sealed record BruteForceHolding(int Resource, long Amount, Instant[] From, Instant[] To, BruteForceLoad Clock = null)
{
    public static BruteForceHolding Of(MachineNeedData need, BruteForceLoad load, int start, int end) => need.During switch
    {
        NeedPeriod.Run => new(need.Resource, need.Amount, [new(start)], [new(end)], load),
        NeedPeriod.Setup => new(need.Resource, need.Amount, [new(start, -load.Setup.Time, load)], [new(start)], load),
        NeedPeriod.First => new(need.Resource, need.Amount, [new(start)], [new(start, need.Time, load), new(end)], load),
        _ => new(need.Resource, need.Amount, [new(start), new(end, -need.Time, load)], [new(end)], load),
    };

    public Interval In(ReadOnlySpan<long> times) =>
        new(Math.Max(From[0].In(times), From[^1].In(times)), Math.Min(To[0].In(times), To[^1].In(times)));
}
