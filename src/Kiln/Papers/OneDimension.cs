using Kiln.Instances;

namespace Kiln.Papers;

/// <summary>Every kind of machine as one capacity and one size for each operation, in a problem with one dimension.</summary>
internal static class OneDimension
{
    /// <summary>1 on a one-at-a-time machine, and never more than all operations together need.</summary>
    public static long CapacityOf(this Instance instance, int machine) => instance.Machines[machine] is { Batches: true } oven
        ? Math.Min(oven.Capacity[0], Math.Max(1, instance.Operations.Sum(operation => operation.Size[0])))
        : 1;

    /// <summary>1 on a one-at-a-time machine. Elsewhere it may be 0, and then a capacity row ties it to no batch.</summary>
    public static long SizeOn(this Instance instance, int operation, int machine) =>
        instance.Machines[machine].Batches ? instance.Operations[operation].Size[0] : 1;
}
