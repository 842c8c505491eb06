using Kiln.Instances;

namespace Kiln.Bounds;

/// <summary>What the bounds have in common, worked out once.</summary>
internal sealed class Relaxation(Instance instance)
{
    private readonly Dictionary<Eligibility, long[]> roomiest = [];

    public Instance Instance => instance;

    public JobTimes Times { get; } = new(instance);

    /// <summary>For each operation, its shortest duration. Flat arrays are much quicker to read in sorted order.</summary>
    public long[] Shortest => field ??= Array.ConvertAll(instance.Operations, operation => operation.Shortest);

    /// <summary>For each operation, its job's weight.</summary>
    public long[] Weight => field ??= Array.ConvertAll(instance.Operations, operation => instance.Jobs[operation.Job].Weight);

    /// <summary>For each operation, its job's due time.</summary>
    public long[] Due => field ??= Array.ConvertAll(instance.Operations, operation => instance.Jobs[operation.Job].Due);

    public MachinePool[] Pools => field ??= MachinePool.Find(instance);

    /// <summary>
    /// For each dimension and operation, the least part of a machine that it fills: all of it where none of its machines batches.
    /// In every dimension, the shares in one batch add up to 1 at most.
    /// </summary>
    public double[][] Shares => field ??= [.. Enumerable.Range(0, instance.Dimensions).Select(dimension =>
        Array.ConvertAll(instance.Operations, operation => Share(operation, dimension)))];

    /// <summary>
    /// For each dimension and operation, the least machine time that is its own: its share of its fixed time, and all that of its pieces.
    /// In every dimension, that of a batch's members adds up to the batch's work at most.
    /// </summary>
    public double[][] Work => field ??= Array.ConvertAll(Shares, shares => shares.Zip(instance.Operations, OwnWork).ToArray());

    public bool WeighsAny(params Term[] terms) => terms.Any(instance.Weighs);

    /// <summary>The items in rising order of a key.</summary>
    public static int[] Sorted<TKey>(int[] items, Converter<int, TKey> key)
    {
        var sorted = (int[])items.Clone();
        Array.Sort(Array.ConvertAll(items, key), sorted);
        return sorted;
    }

    private static double OwnWork(double share, OperationData operation)
    {
        var pieceTime = operation.PieceTimes is null ? 0 : operation.Machines.Min(operation.PieceTimeOn);
        return (share * (operation.Shortest - pieceTime)) + pieceTime;
    }

    private double Share(OperationData operation, int dimension)
    {
        if (!roomiest.TryGetValue(operation.Eligibility, out var capacity))
        {
            var ovens = operation.Machines.Select(machine => instance.Machines[machine]).Where(machine => machine.Batches).ToArray();
            var dimensions = ovens.Length == 0 ? 0 : instance.Dimensions;
            capacity = [.. Enumerable.Range(0, dimensions).Select(each => ovens.Max(oven => oven.Capacity[each]))];
            roomiest[operation.Eligibility] = capacity;
        }

        return capacity.Length == 0 ? 1 : (double)operation.Size[dimension] / Math.Max(1, capacity[dimension]);
    }
}
