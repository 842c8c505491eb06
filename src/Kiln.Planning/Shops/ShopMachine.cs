using System.Collections.Immutable;
using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>A machine. The shop's shifts, holidays and downtime name it by its id or its group.</summary>
public sealed record ShopMachine
{
    private readonly Items<ShopWindow>? available;
    private readonly Items<ShopWindow>? staffed;
    private readonly Items<ShopMachineNeed> needs = new([]);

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

    /// <inheritdoc cref="Machine.Pauses"/>
    public bool Pauses { get; init; }

    /// <inheritdoc cref="Machine.Holds"/>
    public bool Holds { get; init; }

    /// <inheritdoc cref="Machine.Temperature"/>
    public TemperatureRange? Temperature { get; init; }

    /// <inheritdoc cref="Machine.InitialTemperature"/>
    public decimal? InitialTemperature { get; init; }

    /// <summary>How fast it heats between two batches with set points. A listed setup that takes longer counts instead.</summary>
    public Ramp Heating { get; init; }

    /// <summary>How fast it cools.</summary>
    public Ramp Cooling { get; init; }

    /// <inheritdoc cref="Machine.MinLoad"/>
    public Amount? MinLoad { get; init; }

    /// <inheritdoc cref="Machine.LoadCost"/>
    public decimal LoadCost { get; init; }

    /// <summary>What it draws while it works, but not in setups, pauses or holds. In a shop with dates or units, it is in kW.</summary>
    public decimal Power { get; init; }

    /// <inheritdoc cref="Machine.Needs"/>
    public ImmutableArray<ShopMachineNeed> Needs { get => needs.Array; init => needs = Arguments.List(value); }

    internal static ShopMachine From(Machine machine) => new(machine.Id)
    {
        Group = machine.Group,
        Capacity = machine.Capacity,
        Available = ShopWindow.AllOf(machine.Available),
        Staffed = ShopWindow.AllOf(machine.Staffed),
        InitialFamily = machine.InitialFamily,
        Pauses = machine.Pauses,
        Holds = machine.Holds,
        Temperature = machine.Temperature,
        InitialTemperature = machine.InitialTemperature,
        Heating = Ramp.PerDegree(machine.Heating),
        Cooling = Ramp.PerDegree(machine.Cooling),
        MinLoad = machine.MinLoad,
        LoadCost = machine.LoadCost,
        Power = machine.Power,
        Needs = ImmutableArray.CreateRange(machine.Needs, ShopMachineNeed.From),
    };

    /// <summary>The machine before shifts and closures narrow its windows.</summary>
    internal Machine ToModel(Timeline timeline, Ramps ramps, Place place) => new(Id)
    {
        Group = Group,
        Capacity = Capacity,
        Available = timeline.Windows(Available, place, "available"),
        Staffed = timeline.Windows(Staffed, place, "staffed"),
        InitialFamily = InitialFamily,
        Pauses = Pauses,
        Holds = Holds,
        Temperature = Temperature,
        InitialTemperature = InitialTemperature,
        Heating = ramps.TimePerDegree(Heating, place, "heating"),
        Cooling = ramps.TimePerDegree(Cooling, place, "cooling"),
        MinLoad = MinLoad,
        LoadCost = LoadCost,
        Power = Power,
        Needs = ImmutableArray.CreateRange(Needs, need => need.ToModel(timeline)),
    };
}
