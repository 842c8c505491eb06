namespace Kiln.Instances;

/// <summary>
/// What a problem may use beyond one-step jobs of one size on identical machines. Methods and bounds state their scope in these.
/// </summary>
[Flags]
internal enum Rules
{
    None = 0,

    /// <summary>Some job has more than one step.</summary>
    Routes = 1 << 0,
    Releases = 1 << 1,
    Deadlines = 1 << 2,

    /// <summary>The operations are of more than one family.</summary>
    Families = 1 << 3,
    Setups = 1 << 4,
    Available = 1 << 5,
    Staffed = 1 << 6,
    MinWait = 1 << 7,
    MaxWait = 1 << 8,
    MaxDuration = 1 << 9,

    /// <summary>Capacities have more than one dimension.</summary>
    Dimensions = 1 << 10,
    Pins = 1 << 11,

    /// <summary>Jobs of several steps keep their batches; also set under <see cref="SameOrder"/>.</summary>
    SameBatches = 1 << 12,
    SameOrder = 1 << 13,
    PerPiece = 1 << 14,
    Pauses = 1 << 15,
    Holds = 1 << 16,

    /// <summary>Some operation has a temperature.</summary>
    Temperatures = 1 << 17,

    /// <summary>Some machine takes time to heat or cool; set only together with <see cref="Temperatures"/>.</summary>
    Ramps = 1 << 18,

    /// <summary>Some changeover is forbidden; set only together with <see cref="Setups"/>.</summary>
    ForbiddenSetups = 1 << 19,

    /// <summary>There are minimum loads, hard or soft.</summary>
    MinLoads = 1 << 20,
    MachineNeeds = 1 << 21,
    JobNeeds = 1 << 22,
    Links = 1 << 23,

    /// <summary>The objective weighs the running cost, and the price of energy is not the same at all times.</summary>
    Tariff = 1 << 24,

    /// <summary>Some order has several lots, and the objective weighs a sum over the orders.</summary>
    Orders = 1 << 25,
}
