namespace Kiln.Instances;

/// <summary>A <see cref="Machine"/> in whole numbers.</summary>
internal sealed record MachineData
{
    /// <summary>Whether it may hold more than one operation.</summary>
    public required bool Batches { get; init; }

    /// <summary>The limit in each dimension; <see cref="Instance.Never"/> where it has none.</summary>
    public required long[] Capacity { get; init; }

    /// <summary>Rising in both ends; they may touch or overlap, and a batch with its setup lies inside one. Null: always.</summary>
    public required Interval[]? Available { get; init; }

    /// <summary><see cref="Available"/>, with one endless window for a machine that always is.</summary>
    public Interval[] Windows => Available ?? [new Interval(0, Instance.Never)];

    /// <summary>Rising and apart from each other, both ends included. Null: always.</summary>
    public required Interval[]? Staffed { get; init; }

    public required int InitialFamily { get; init; }

    /// <summary>Machines with the same entries share one table.</summary>
    public required SetupTable Setups { get; init; }
}
