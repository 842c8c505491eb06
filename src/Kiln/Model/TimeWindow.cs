namespace Kiln;

/// <summary>A stretch of time.</summary>
/// <param name="From">Its first instant.</param>
/// <param name="To">Its last instant, or null if it never ends.</param>
public readonly record struct TimeWindow(decimal From, decimal? To);
