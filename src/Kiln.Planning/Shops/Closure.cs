using System.Collections.Immutable;

namespace Kiln.Planning;

/// <summary>A holiday or downtime.</summary>
public sealed record Closure
{
    private readonly Items<string> on = new([]);

    /// <summary>A closure of every machine, unless <see cref="On"/> names some.</summary>
    public Closure(Moment from, Moment? to = null)
    {
        From = from;
        To = to;
    }

    /// <summary>When it starts. A date alone means the start of that day.</summary>
    public Moment From { get; init => field = Arguments.NotNull(value); }

    /// <summary>
    /// When it ends. A date alone means the end of that day. If it is null, a holiday lasts one day, and downtime until further notice.
    /// </summary>
    public Moment? To { get; init; }

    /// <summary>The machines or groups that it concerns. If there are none, it concerns every machine.</summary>
    public ImmutableArray<string> On { get => on.Array; init => on = Arguments.List(value); }
}
