using System.Collections.Immutable;

namespace Kiln;

/// <summary>One step of a job's route.</summary>
/// <param name="On">Where it may run. A machine's own entry wins over its group's.</param>
public sealed record Operation(params ImmutableArray<Placement> On)
{
    private readonly Items<Placement> on = new(On);

    /// <summary>A step on one machine, or on any machine of one group.</summary>
    public Operation(string on, decimal duration)
        : this([new Placement(on, duration)])
    {
    }

    /// <summary>Where it may run. A machine's own entry wins over its group's.</summary>
    public ImmutableArray<Placement> On { get => on.Array; init => on = new(value); }

    /// <summary>Only equal families share a batch. Operations without one form a family of their own.</summary>
    public string? Family { get; init; }

    /// <summary>Overrides the job's size for this step.</summary>
    public Amount? Size { get; init; }

    /// <summary>The longest that it may stay in the machine.</summary>
    public decimal? MaxDuration { get; init; }

    /// <summary>The least time from the end of the job's previous step to the start of this one.</summary>
    public decimal MinWait { get; init; }

    /// <summary>The most time from the end of the job's previous step to the start of this one.</summary>
    public decimal? MaxWait { get; init; }

    /// <summary>The temperatures that it tolerates. Null: it joins any batch of its family.</summary>
    public TemperatureRange? Temperature { get; init; }

    /// <summary>The least total size of a batch that holds it. See <see cref="Machine.MinLoad"/>.</summary>
    public Amount? MinLoad { get; init; }
}

/// <summary>A place where an operation may run, and how long it needs there.</summary>
/// <param name="Name">A machine's id or a group.</param>
/// <param name="Duration">More than 0, unless it has a time <see cref="PerPiece"/>.</param>
public readonly record struct Placement(string Name, decimal Duration)
{
    /// <summary>What each piece of the job's <see cref="Job.Quantity"/> adds to its batch, beyond the longest member's duration.</summary>
    public decimal PerPiece { get; init; }
}
