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
}
