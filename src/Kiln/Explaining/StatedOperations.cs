using Kiln.Instances;

namespace Kiln.Explaining;

/// <summary>Reads an operation as the problem states it, which also covers the machines that the instance leaves out for it.</summary>
internal static class StatedOperations
{
    /// <summary>The work of a batch of these operations on a machine that they all name.</summary>
    public static decimal WorkOn(this Instance instance, Machine machine, params int[] operations)
    {
        Placement PlacementOf(int operation) => instance.Stated(operation).On
            .Where(on => on.Name == machine.Id || on.Name == machine.Group).MinBy(on => on.Name != machine.Id);

        return operations.Max(operation => PlacementOf(operation).Duration)
            + operations.Sum(operation => instance.JobOf(operation).PieceTimeAt(PlacementOf(operation)));
    }

    public static bool IsApartFrom(this TemperatureRange? one, TemperatureRange? other) =>
        one?.Lowest > other?.Highest || other?.Lowest > one?.Highest;

    /// <summary>"860", or "840 to 860".</summary>
    public static string Words(this TemperatureRange? range) => range is var (lowest, highest)
        ? lowest.Text() + (highest == lowest ? "" : $" to {highest.Text()}")
        : "any temperature";
}
