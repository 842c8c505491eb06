using System.Collections.Immutable;

namespace Kiln;

/// <summary>An oven, furnace or chamber that runs batches, or a machine that takes one operation at a time.</summary>
/// <param name="Id">Its unique name.</param>
public sealed record Machine(string Id)
{
    private readonly Items<TimeWindow>? available, staffed;

    /// <summary>A name that it shares with other machines, so that an operation can ask for any of them.</summary>
    public string? Group { get; init; }

    /// <summary>What one batch may hold. Null: one operation at a time.</summary>
    public Amount? Capacity { get; init; }

    /// <summary>When it may run. A batch and its setup lie inside one window, even where two touch. Null: always.</summary>
    public ImmutableArray<TimeWindow>? Available { get => available?.Array; init => available = value is { } list ? new(list) : null; }

    /// <summary>When a batch may start and end, both ends of a window included; it may run unattended between. Null: always.</summary>
    public ImmutableArray<TimeWindow>? Staffed { get => staffed?.Array; init => staffed = value is { } list ? new(list) : null; }

    /// <summary>The family that it is set up for at time 0. Null: its first batch needs no setup.</summary>
    public string? InitialFamily { get; init; }
}
