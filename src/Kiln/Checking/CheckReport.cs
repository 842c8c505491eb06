using System.Collections.Immutable;

namespace Kiln;

/// <summary>
/// What the checker found in a schedule. The numbers of an invalid schedule describe it as it stands, leaving out jobs that are not
/// wholly planned and batches on unknown machines; they are all 0 if its times are too large to compute with.
/// </summary>
public sealed class CheckReport
{
    internal CheckReport()
    {
    }

    /// <summary>Whether the schedule keeps every rule.</summary>
    public bool IsValid => Violations.IsEmpty;

    /// <summary>Every broken rule.</summary>
    public ImmutableArray<Violation> Violations { get; internal init; } = [];

    /// <summary>The value of each level of the objective.</summary>
    public ImmutableArray<decimal> Levels { get; internal init; } = [];

    /// <summary>The value of every term, whether the objective uses it or not.</summary>
    public IReadOnlyDictionary<Term, decimal> Terms { get; internal init; } = ImmutableDictionary<Term, decimal>.Empty;

    /// <summary>How the shop performs under the schedule.</summary>
    public ShopFigures Figures { get; internal init; } = new();

    /// <summary>The batches by machine, in the problem's order of machines, then by start.</summary>
    public ImmutableArray<BatchDetail> Batches { get; internal init; } = [];

    /// <summary>The jobs, in the problem's order. A split order has the lots that the schedule gives it.</summary>
    public ImmutableArray<JobDetail> Jobs { get; internal init; } = [];

    /// <summary>
    /// The orders, which the terms count. One that is split starts with its first lot and is complete with its last, and its processing
    /// time is that of all its lots. Any other job is its own order.
    /// </summary>
    public ImmutableArray<JobDetail> Orders { get; internal init; } = [];

    /// <summary>Every time that a batch or a job holds a shared resource, by resource and then by time.</summary>
    public ImmutableArray<ResourceUse> ResourceUses { get; internal init; } = [];

    /// <summary>The problem with its orders split as the schedule splits them. <see cref="Jobs"/> are the jobs of this one.</summary>
    internal Problem? Problem { get; init; }
}
