using System.Collections.Immutable;

namespace Kiln.Planning;

/// <summary>A stretch of time that includes both its ends.</summary>
public sealed record ShopWindow
{
    /// <summary>A window from one moment to another, or without an end if <paramref name="to"/> is null.</summary>
    public ShopWindow(Moment from, Moment? to)
    {
        From = from;
        To = to;
    }

    /// <summary>Its first instant. A date alone means the start of that day.</summary>
    public Moment From { get; init => field = Arguments.NotNull(value); }

    /// <summary>Its last instant, or null if it never ends. A date alone means the end of that day.</summary>
    public Moment? To { get; init; }

    internal static ImmutableArray<ShopWindow>? AllOf(ImmutableArray<TimeWindow>? windows) =>
        windows?.Select(window => new ShopWindow(window.From, window.To)).ToImmutableArray();
}
