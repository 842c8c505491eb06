using System.Diagnostics;

namespace Kiln.Running;

/// <summary>When work must stop: at a time, or sooner if it is cancelled or the problem is settled.</summary>
internal sealed class TimeLimit
{
    private readonly long began = Stopwatch.GetTimestamp();
    private readonly double seconds;

    /// <summary>A deadline that many seconds from now, which may be infinitely many.</summary>
    public TimeLimit(double seconds, CancellationToken token)
    {
        this.seconds = seconds;
        Token = token;
    }

    /// <summary>Signals an early stop. It does not follow the clock, so give a native solver <see cref="SecondsLeft"/> too.</summary>
    public CancellationToken Token { get; }

    public double SecondsUsed => Stopwatch.GetElapsedTime(began).TotalSeconds;

    /// <summary>0 or more; may be infinite.</summary>
    public double SecondsLeft => Token.IsCancellationRequested ? 0 : Math.Max(0, seconds - SecondsUsed);

    public bool HasPassed => SecondsLeft <= 0;

    /// <summary>A deadline that many seconds from now, and no later than this one.</summary>
    public TimeLimit Within(double most) => new(Math.Min(most, SecondsLeft), Token);
}
