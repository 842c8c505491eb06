using System.Collections.Immutable;

namespace Kiln.Formats.Plant;

/// <inheritdoc cref="Machine"/>
internal sealed record ShopMachine(string Id)
{
    public string? Group { get; init; }

    public Amount? Capacity { get; init; }

    /// <summary>Windows that are kept as they are. Shifts, holidays and downtime narrow them.</summary>
    public ImmutableArray<ShopWindow>? Available { get; init; }

    public ImmutableArray<ShopWindow>? Staffed { get; init; }

    public string? InitialFamily { get; init; }

    public static ShopMachine From(Machine machine) => new(machine.Id)
    {
        Group = machine.Group,
        Capacity = machine.Capacity,
        Available = From(machine.Available),
        Staffed = From(machine.Staffed),
        InitialFamily = machine.InitialFamily,
    };

    private static ImmutableArray<ShopWindow>? From(ImmutableArray<TimeWindow>? windows) =>
        windows?.Select(window => new ShopWindow(window.From, window.To)).ToImmutableArray();
}

/// <summary>A stretch of time. A date alone is that day's start in <paramref name="From"/> and its end in <paramref name="To"/>.</summary>
/// <param name="From">Its first instant.</param>
/// <param name="To">Its last instant, or null if it never ends.</param>
internal sealed record ShopWindow(Moment From, Moment? To);

/// <summary>Hours that come back every week, by the clock on the wall.</summary>
/// <param name="Days">The days on which it starts.</param>
/// <param name="From">The time of day at which it starts.</param>
/// <param name="To">The time of day at which it ends, up to 24:00; on the next day unless it is after <paramref name="From"/>.</param>
internal sealed record Shift(ImmutableArray<DayOfWeek> Days, TimeSpan From, TimeSpan To)
{
    /// <summary>Machines or groups; empty for every machine.</summary>
    public ImmutableArray<string> On { get; init; } = [];

    public ShiftKind Kind { get; init; }
}

/// <summary>What a machine may do outside its shifts.</summary>
internal enum ShiftKind
{
    /// <summary>Nothing: a load lies wholly inside the shifts.</summary>
    Available,

    /// <summary>Run unattended: a load only starts and ends inside the shifts.</summary>
    Staffed,
}

/// <summary>A holiday or downtime.</summary>
/// <param name="From">When it starts.</param>
/// <param name="To">When it ends, a date alone included. Null: a holiday lasts that one day, and downtime until further notice.</param>
internal sealed record Closure(Moment From, Moment? To)
{
    /// <summary>Machines or groups; empty for every machine.</summary>
    public ImmutableArray<string> On { get; init; } = [];
}
