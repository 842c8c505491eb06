namespace Kiln;

/// <summary>
/// The changeover between two families. It sits directly before its batch, may run before the jobs arrive, and idle time does not
/// undo it. Unlisted pairs are free.
/// </summary>
/// <param name="From">The family of the batch before.</param>
/// <param name="To">The family of the batch after; may equal <paramref name="From"/>.</param>
public sealed record Setup(string From, string To)
{
    /// <summary>How long it takes.</summary>
    public decimal Time { get; init; }

    /// <summary>What it adds to <see cref="Term.SetupCost"/>.</summary>
    public decimal Cost { get; init; }

    /// <summary>A machine or a group; null for every machine. The most specific entry wins.</summary>
    public string? On { get; init; }

    /// <summary>Whether the second family may never follow the first directly.</summary>
    public bool Forbidden { get; init; }
}
