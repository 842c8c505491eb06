using System.Collections.Immutable;

namespace Kiln.Planning;

/// <summary>One step of an order's route.</summary>
public sealed record ShopOperation
{
    private readonly Items<ShopPlacement> on;

    /// <summary>A step on one machine, or on any machine of one group.</summary>
    public ShopOperation(string on, Length duration)
        : this([new ShopPlacement(on, duration)])
    {
    }

    /// <summary>A step with a choice of machines or groups, each with its own duration.</summary>
    public ShopOperation(params ImmutableArray<ShopPlacement> on) => On = on;

    /// <summary>Where it may run. A machine's own entry wins over its group's.</summary>
    public ImmutableArray<ShopPlacement> On { get => on.Array; init => on = Arguments.List(value); }

    /// <inheritdoc cref="Operation.Family"/>
    public string? Family { get; init; }

    /// <summary>The room that the whole order takes in this step, if that is not the order's own size.</summary>
    public Amount? Size { get; init; }

    /// <inheritdoc cref="Operation.MaxDuration"/>
    public Length? MaxDuration { get; init; }

    /// <inheritdoc cref="Operation.MinWait"/>
    public Length MinWait { get; init; }

    /// <inheritdoc cref="Operation.MaxWait"/>
    public Length? MaxWait { get; init; }

    /// <summary>What each piece of the order's quantity adds to its batch, beyond the longest duration among the members.</summary>
    public PieceTime? PerPiece { get; init; }

    /// <inheritdoc cref="Operation.Temperature"/>
    public TemperatureRange? Temperature { get; init; }

    /// <inheritdoc cref="Operation.MinLoad"/>
    public Amount? MinLoad { get; init; }

    /// <summary>Its number in a spreadsheet, if that is not its place in the route.</summary>
    internal decimal? Number { get; init; }

    internal static ShopOperation From(Operation operation) =>
        new(ImmutableArray.CreateRange(operation.On, on => new ShopPlacement(on.Name, on.Duration)))
        {
            Family = operation.Family,
            Size = operation.Size,
            MaxDuration = operation.MaxDuration,
            MinWait = operation.MinWait,
            MaxWait = operation.MaxWait,
            PerPiece = PieceTime.Of(operation.On),
            Temperature = operation.Temperature,
            MinLoad = operation.MinLoad,
        };

    internal Operation ToModel(Timeline timeline, ImmutableArray<Placement> placements) => new(placements)
    {
        Family = Family,
        Size = Size,
        MaxDuration = timeline.Of(MaxDuration),
        MinWait = timeline.Of(MinWait),
        MaxWait = timeline.Of(MaxWait),
        Temperature = Temperature,
        MinLoad = MinLoad,
    };
}

/// <summary>A place where an operation may run, and how long it needs there.</summary>
/// <param name="Name">A machine's id or a group.</param>
/// <param name="Duration">More than 0, unless the operation has a time per piece there.</param>
public readonly record struct ShopPlacement(string Name, Length Duration);
