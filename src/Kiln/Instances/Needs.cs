namespace Kiln.Instances;

/// <summary>A <see cref="Resource"/> in whole numbers of its own unit.</summary>
/// <param name="Supply">
/// How much there is from each time until the next. The first is at 0, the times rise, and the last never ends.
/// </param>
internal sealed record ResourceData((long From, long Amount)[] Supply);

/// <summary>A <see cref="MachineNeed"/> in whole numbers.</summary>
internal readonly record struct MachineNeedData(int Resource, long Amount, NeedPeriod During, long Time);

/// <summary>
/// A <see cref="JobNeed"/> in whole numbers. It lasts from the start of one operation until some time past the end of another.
/// </summary>
internal readonly record struct JobNeedData(int Resource, long Amount, int From, int To, long After);
