namespace Kiln.Instances;

/// <summary>An <see cref="Operation"/> in whole numbers.</summary>
internal sealed class OperationData
{
    public const int None = -1;

    public required int Job { get; init; }

    /// <summary>Its place in the route, from 0.</summary>
    public required int Step { get; init; }

    /// <summary>The step before it in its route, or <see cref="None"/>. <see cref="Precedences"/> has all that it waits for.</summary>
    public required int Previous { get; init; }

    /// <summary>The step after it in its route, or <see cref="None"/>.</summary>
    public required int Next { get; init; }

    public required int Family { get; init; }

    /// <summary>Its size in each dimension; 0 in those that it does not name.</summary>
    public required long[] Size { get; init; }

    /// <summary><see cref="Instance.Never"/> if it has none.</summary>
    public required long MaxDuration { get; init; }

    /// <summary>0 at the first step.</summary>
    public required long MinWait { get; init; }

    /// <summary><see cref="Instance.Never"/> if it has none, and at the first step.</summary>
    public required long MaxWait { get; init; }

    public required Eligibility Eligibility { get; init; }

    /// <summary>
    /// 0, then its whole work when alone under each <see cref="Placement"/>. <see cref="Eligibility.Placements"/> indexes it.
    /// </summary>
    public required long[] Durations { get; init; }

    /// <summary>Its least duration on any of its <see cref="Machines"/>; 0 if there is none.</summary>
    public required long Shortest { get; init; }

    /// <summary>Its greatest duration on any of its <see cref="Machines"/>; 0 if there is none.</summary>
    public required long Longest { get; init; }

    /// <summary>
    /// The part of each of <see cref="Durations"/> that its pieces take, which adds up in a batch. Null if it is always 0.
    /// </summary>
    public long[]? PieceTimes { get; init; }

    public Temperatures Temperatures { get; init; } = Temperatures.Any;

    /// <summary>The least load of its batch in each dimension; null if it has none.</summary>
    public long[]? MinLoad { get; init; }

    public bool IsFirst => Previous == None;

    public bool IsLast => Next == None;

    /// <summary>The machines that it names and that could run it alone, by size, longest stay and temperature. May be empty.</summary>
    public int[] Machines => Eligibility.Machines;

    /// <summary>0 on a machine that is not one of its <see cref="Machines"/>.</summary>
    public long DurationOn(int machine) => Durations[Eligibility.Placements[machine]];

    /// <summary>The part of <see cref="DurationOn"/> that adds to the other members' work.</summary>
    public long PieceTimeOn(int machine) => PieceTimes?[Eligibility.Placements[machine]] ?? 0;
}
