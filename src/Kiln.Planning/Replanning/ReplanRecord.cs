using System.Collections.Immutable;

namespace Kiln.Planning;

/// <summary>What a schedule file records of the replan that made it, in the file's own numbers.</summary>
internal sealed record ReplanRecord(decimal Now, decimal FrozenUntil, ImmutableArray<Batch> Kept)
{
    /// <summary>The indices of the kept loads that progress has stated, and that were not just assumed.</summary>
    public ImmutableArray<int> Confirmed { get; init; } = [];

    public ImmutableArray<ScrappedPieces> Scrapped { get; init; } = [];

    /// <summary>In a problem without dates, how long before the problem's time 0 the schedule's numbers begin.</summary>
    public decimal Lead { get; init; }
}
