using System.Collections.Immutable;

namespace Kiln;

/// <summary>An oven, furnace or chamber that runs batches, or a machine that takes one operation at a time.</summary>
/// <param name="Id">Its unique name.</param>
public sealed record Machine(string Id)
{
    private readonly Items<TimeWindow>? available, staffed;
    private readonly Items<MachineNeed> needs = new([]);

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

    /// <summary>Whether work and setups stop outside <see cref="Available"/> and resume. Not with holds or staffed hours.</summary>
    public bool Pauses { get; init; }

    /// <summary>Whether a batch may stay after its work is done. Its end is then the unloading.</summary>
    public bool Holds { get; init; }

    /// <summary>The set points that it can run. Null: any.</summary>
    public TemperatureRange? Temperature { get; init; }

    /// <summary>Its temperature at time 0. Null: its first batch needs no heating or cooling.</summary>
    public decimal? InitialTemperature { get; init; }

    /// <summary>
    /// The time for each degree up, between two batches with set points. A listed setup that takes longer counts instead.
    /// </summary>
    public decimal Heating { get; init; }

    /// <summary>The time for each degree down.</summary>
    public decimal Cooling { get; init; }

    /// <summary>The least total size of a batch. It is a hard rule unless the objective has <see cref="Term.Underload"/>.</summary>
    public Amount? MinLoad { get; init; }

    /// <summary>What each batch adds to <see cref="Term.RunningCost"/>, whatever its length.</summary>
    public decimal LoadCost { get; init; }

    /// <summary>What it draws while it works on a batch, but not in setups, pauses or holds.</summary>
    public decimal Power { get; init; }

    /// <summary>The shared resources that each of its batches takes.</summary>
    public ImmutableArray<MachineNeed> Needs { get => needs.Array; init => needs = new(value.IsDefault ? [] : value); }
}
