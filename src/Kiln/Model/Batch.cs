using System.Collections.Immutable;

namespace Kiln;

/// <summary>One run of a machine. Work on a one-at-a-time machine is a batch of one.</summary>
/// <param name="Machine">The machine's id.</param>
/// <param name="Start">When it starts, after any setup.</param>
/// <param name="End">When it ends; the next batch or setup may start at this instant.</param>
/// <param name="Operations">What it holds.</param>
public sealed record Batch(string Machine, decimal Start, decimal End, params ImmutableArray<JobStep> Operations)
{
    private readonly Items<JobStep> operations = new(Operations);

    /// <summary>What it holds.</summary>
    public ImmutableArray<JobStep> Operations { get => operations.Array; init => operations = new(value); }

    /// <summary>For example "oven 25 to 205: shafts step 2, pins step 1".</summary>
    public override string ToString() => FormattableString.Invariant($"{Machine} {Start} to {End}: {operations}");
}
