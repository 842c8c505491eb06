using System.Collections.Immutable;

namespace Kiln;

/// <summary>A lot or part that follows a route through the machines.</summary>
/// <param name="Id">Its unique name.</param>
/// <param name="Operations">Its route, in order. It may visit a machine again.</param>
public sealed record Job(string Id, params ImmutableArray<Operation> Operations)
{
    private readonly Items<Operation> operations = new(Operations);
    private readonly Items<JobNeed> needs = new([]);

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

    /// <summary>How many pieces it has. A time per piece and a split into lots need this.</summary>
    public decimal? Quantity { get; init; }

    /// <summary>If set, the search may split it into lots of whole pieces, none smaller than this.</summary>
    public decimal? MinLot { get; init; }

    /// <summary>
    /// If this job is a lot, the whole order, which all its lots share. The lot has its exact share of the order's sizes. Every term counts
    /// the order, with the order's own due time, desired start and weights: it starts with its first lot and is complete with its last.
    /// If the order has a <see cref="MinLot"/>, the search may replace its lots by others, unless a pin names one.
    /// </summary>
    public Job? Order { get; init; }

    /// <summary>The shared resources that it holds. Each lot of an order holds them for itself.</summary>
    public ImmutableArray<JobNeed> Needs { get => needs.Array; init => needs = new(value.IsDefault ? [] : value); }

    /// <summary>What the terms count: its order if it is a lot, or else the job itself.</summary>
    internal Job Whole => Order ?? this;

    /// <summary>The room that it takes at one of its steps, as stated. <see cref="StepSize"/> has a lot's exact share.</summary>
    internal Amount SizeAt(Operation operation) => operation.Size ?? Size ?? Amount.One;

    /// <summary>What its pieces add to the work of a batch.</summary>
    internal decimal PieceTimeAt(Placement placement) => placement.PerPiece == 0 ? 0 : placement.PerPiece * (Quantity ?? 0);

    /// <summary>The work of a batch that holds it alone.</summary>
    internal decimal WorkAt(Placement placement) =>
        placement.PerPiece == 0 ? placement.Duration : placement.Duration + PieceTimeAt(placement);
}
