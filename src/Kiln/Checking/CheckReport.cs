using System.Collections.Immutable;

namespace Kiln;

/// <summary>What the checker found in a schedule.</summary>
public sealed class CheckReport
{
    /// <summary>Whether the schedule keeps every rule.</summary>
    public bool IsValid => Violations.IsEmpty;

    /// <summary>Every broken rule.</summary>
    public ImmutableArray<Violation> Violations { get; internal init; } = [];

    /// <summary>The value of each level of the objective.</summary>
    public ImmutableArray<decimal> Levels { get; internal init; } = [];
}

/// <summary>One broken rule.</summary>
/// <param name="Message">What is wrong, in a sentence that names the job, the machine and the time.</param>
public sealed record Violation(string Message);
