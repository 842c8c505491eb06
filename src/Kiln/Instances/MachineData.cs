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

    /// <summary>Set if it pauses. Its <see cref="Available"/> windows are then there, and apart from each other.</summary>
    public OpenTime? OpenTime { get; init; }

    public bool Pauses => OpenTime is not null;

    public bool Holds { get; init; }

    /// <summary>Counts as one more member's range in every batch that has a set point.</summary>
    public Temperatures Temperatures { get; init; } = Temperatures.Any;

    public int InitialSetPoint { get; init; } = Temperatures.NoSetPoint;

    /// <summary>The ticks for each unit of temperature up.</summary>
    public long Heating { get; init; }

    /// <summary>The ticks for each unit of temperature down.</summary>
    public long Cooling { get; init; }

    /// <summary>The least load in each dimension; null if it has none.</summary>
    public long[]? MinLoad { get; init; }

    /// <summary>In units of the running cost.</summary>
    public long LoadCost { get; init; }

    /// <summary>Scaled so that power × a price of the <see cref="Instance.Tariff"/> × ticks is in units of the running cost.</summary>
    public long Power { get; init; }

    public MachineNeedData[] Needs { get; init; } = [];

    /// <summary>The changeover between two batches: the listed one, or the time to heat or cool if that is longer.</summary>
    public Changeover Changeover(int fromFamily, int fromSetPoint, int toFamily, int toSetPoint)
    {
        var listed = Setups[fromFamily, toFamily];
        if (fromSetPoint == Temperatures.NoSetPoint || toSetPoint == Temperatures.NoSetPoint)
        {
            return listed;
        }

        var rise = (long)toSetPoint - fromSetPoint;
        return listed with { Time = Math.Max(listed.Time, rise > 0 ? rise * Heating : -rise * Cooling) };
    }
}
