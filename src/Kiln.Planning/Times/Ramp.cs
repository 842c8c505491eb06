namespace Kiln.Planning;

/// <summary>How fast a machine heats or cools, as it was stated: a time for each degree, or a number of degrees in an hour.</summary>
/// <remarks>
/// Where the time for a degree is no whole number of milliseconds, as at 140 degrees an hour, it is rounded up to a thousandth of a minute.
/// The plan then allows up to a minute too much for a change of 1,000 degrees and never too little, and a warning says so.
/// </remarks>
public readonly record struct Ramp
{
    /// <summary>The time for each degree. It is 0 if the ramp is stated as a rate, or if the change takes no time.</summary>
    public Length TimePerDegree { get; private init; }

    /// <summary>The degrees in an hour, or null if the ramp is stated as a time.</summary>
    public decimal? DegreesPerHour { get; private init; }

    /// <summary>A ramp that takes some time for each degree.</summary>
    public static Ramp PerDegree(Length time) => new() { TimePerDegree = time };

    /// <summary>A ramp of some degrees in an hour, which must be more than 0.</summary>
    public static Ramp PerHour(decimal degrees) => new() { DegreesPerHour = degrees };

    /// <summary>The ramp as a file states it, such as "0.5" or "120 °/h".</summary>
    public override string ToString() => DegreesPerHour is { } rate ? $"{rate.Text()} °/h" : TimePerDegree.ToString();
}
