using System.Collections.Immutable;

namespace Kiln;

/// <summary>A lot or part that follows a route through the machines.</summary>
/// <param name="Id">Its unique name.</param>
/// <param name="Operations">Its route, in order. It may visit a machine again.</param>
public sealed record Job(string Id, params ImmutableArray<Operation> Operations)
{
    private readonly Items<Operation> operations = new(Operations);

    /// <summary>Its route, in order. It may visit a machine again.</summary>
    public ImmutableArray<Operation> Operations { get => operations.Array; init => operations = new(value); }

    /// <summary>The room that it takes in a batch. Null: 1 of a bare capacity, and nothing of named dimensions.</summary>
    public Amount? Size { get; init; }

    /// <summary>Its earliest start.</summary>
    public decimal Release { get; init; }

    /// <summary>When it should be complete; later is tardy. Negative for a job that is overdue at time 0. Null: never tardy.</summary>
    public decimal? Due { get; init; }

    /// <summary>Its weight in the completion and tardiness sums and in the count of tardy jobs. May be 0.</summary>
    public decimal Weight { get; init; } = 1;

    /// <summary>When it must be complete.</summary>
    public decimal? Deadline { get; init; }

    /// <summary>Starting its first operation before this is earliness.</summary>
    public decimal? DesiredStart { get; init; }

    /// <summary>Its weight in <see cref="Term.SquaredEarliness"/>.</summary>
    public decimal EarlinessWeight { get; init; } = 1;

    /// <summary>The room that it takes at one of its steps.</summary>
    internal Amount SizeAt(Operation operation) => operation.Size ?? Size ?? Amount.One;
}
