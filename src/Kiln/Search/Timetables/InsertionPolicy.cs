namespace Kiln.Search.Timetables;

/// <summary>Where a segment's places are looked for, and what it may do to get one.</summary>
internal readonly record struct InsertionPolicy
{
    /// <summary>Its first step starts no sooner than this.</summary>
    public long From { get; init; }

    /// <summary>How long after a step is ready it still looks for a batch to join, once it has found room for one of its own.</summary>
    public long Lookahead { get; init; }

    /// <summary>By how much a step may delay other batches. With 0 it uses only gaps, and the slack of a batch that it joins.</summary>
    public long Tolerance { get; init; }

    /// <summary>What a tick of that delay is taken to cost. The true cost shows only once the delay has spread.</summary>
    public double DelayPrice { get; init; }

    /// <summary>Whether even a batch that it joins must keep its start and end.</summary>
    public bool MovesNothing { get; init; }

    /// <summary>Whether it may only join batches.</summary>
    public bool OpensNothing { get; init; }

    /// <summary>
    /// Whether a new batch must end where the working hours of the steps tied to it would let them follow by themselves. That spares the
    /// beam many places that lead nowhere, but overlooks a step that only a longer batch carries to a staffed end.
    /// </summary>
    public bool MindsTiedHours { get; init; }

    /// <summary>Whether a step that would wait for the next one runs just in time for it instead.</summary>
    public bool IsJustInTime { get; init; }

    /// <summary>Whether a single step is placed as if its job's other steps were not. They are then left to break the rules.</summary>
    public bool IgnoresOtherSteps { get; init; }

    /// <summary>If set, no place is wanted whose <see cref="Slot.Estimate"/> is higher.</summary>
    public double? MostEstimate { get; init; }

    /// <summary>
    /// What share of its price a shortfall from the minimum load is taken to cost. The jobs that are yet to be inserted may make it up.
    /// </summary>
    public double UnderloadShare { get; init; }

    /// <summary>Each place seems dearer by a random amount up to this, so that the same ruin is not always rebuilt the same way.</summary>
    public double Noise { get; init; }

    /// <summary>Of a larger group of machines, only about so many are tried, beside those that the move has freed. 0: all.</summary>
    public int MostMachines { get; init; }
}
