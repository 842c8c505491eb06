using System.Collections.Immutable;
using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>A machine. The shop's shifts, holidays and downtime name it by its id or its group.</summary>
public sealed record ShopMachine
{
    private readonly Items<ShopWindow>? available;
    private readonly Items<ShopWindow>? staffed;

    /// <summary>A machine that takes one operation at a time until it is given a <see cref="Capacity"/>.</summary>
    public ShopMachine(string id) => Id = id;

    /// <summary>Its name, which no other machine or group has.</summary>
    public string Id { get; init => field = Arguments.NotNull(value); }

    /// <inheritdoc cref="Machine.Group"/>
    public string? Group { get; init; }

    /// <inheritdoc cref="Machine.Capacity"/>
    public Amount? Capacity { get; init; }

    /// <summary>
    /// Hours that follow no weekly pattern: a batch and its setup lie inside one window. Null means always, and an empty list never.
    /// Shifts, holidays and downtime narrow the windows further.
    /// </summary>
    public ImmutableArray<ShopWindow>? Available
    {
        get => available?.Array;
        init => available = value is { } windows ? Arguments.List(windows) : null;
    }

    /// <summary>The windows in which a batch may start and end, while it may run on between them. Null means always.</summary>
    public ImmutableArray<ShopWindow>? Staffed
    {
        get => staffed?.Array;
        init => staffed = value is { } windows ? Arguments.List(windows) : null;
    }

    /// <inheritdoc cref="Machine.InitialFamily"/>
    public string? InitialFamily { get; init; }

    internal static ShopMachine From(Machine machine) => new(machine.Id)
    {
        Group = machine.Group,
        Capacity = machine.Capacity,
        Available = ShopWindow.AllOf(machine.Available),
        Staffed = ShopWindow.AllOf(machine.Staffed),
        InitialFamily = machine.InitialFamily,
    };

    /// <summary>The machine before shifts and closures narrow its windows.</summary>
    internal Machine ToModel(Timeline timeline, Place place) => new(Id)
    {
        Group = Group,
        Capacity = Capacity,
        Available = timeline.Windows(Available, place, "available"),
        Staffed = timeline.Windows(Staffed, place, "staffed"),
        InitialFamily = InitialFamily,
    };
}
