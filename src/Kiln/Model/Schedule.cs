using System.Collections.Immutable;

namespace Kiln;

/// <summary>Which jobs share a load, on which machine, and when. It is only a claim until the checker has passed it.</summary>
/// <param name="Batches">The batches. Kiln's own schedules list them by machine, then by start.</param>
public sealed record Schedule(params ImmutableArray<Batch> Batches)
{
    private readonly Items<Batch> batches = new(Batches);
    private readonly Items<JobLot> lots = new([]);

    /// <summary>The batches. Kiln's own schedules list them by machine, then by start.</summary>
    public ImmutableArray<Batch> Batches { get => batches.Array; init => batches = new(value); }

    /// <summary>The lots of the orders that it splits. An order that is not among them has the lots that the problem gives it.</summary>
    public ImmutableArray<JobLot> Lots { get => lots.Array; init => lots = new(value.IsDefault ? [] : value); }

    /// <summary>The batches, one a line.</summary>
    public override string ToString() => Batches.IsDefault ? "" : string.Join(Environment.NewLine, Batches);
}
