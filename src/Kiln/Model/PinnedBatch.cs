using System.Collections.Immutable;

namespace Kiln;

/// <summary>A batch that must appear in the schedule exactly as given.</summary>
/// <param name="Machine">The machine's id.</param>
/// <param name="Start">When it starts.</param>
/// <param name="Operations">All that it holds.</param>
public sealed record PinnedBatch(string Machine, decimal Start, params ImmutableArray<JobStep> Operations)
{
    private readonly Items<JobStep> operations = new(Operations);

    /// <summary>All that it holds.</summary>
    public ImmutableArray<JobStep> Operations { get => operations.Array; init => operations = new(value); }
}
