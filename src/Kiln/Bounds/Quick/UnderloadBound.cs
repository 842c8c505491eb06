using Kiln.Instances;

namespace Kiln.Bounds.Quick;

/// <summary>
/// A family needs some least number of batches in a component, each with at least the smallest minimum load that applies there. What
/// its sizes together lack of that is underload.
/// </summary>
internal static class UnderloadBound
{
    public static Validity Validity { get; } = Validity.Version2;

    public static void Raise(Relaxation relaxation, TermBounds bounds)
    {
        var instance = relaxation.Instance;
        if (!relaxation.WeighsAny(Term.Underload) || !instance.Has(Rules.MinLoads))
        {
            return;
        }

        var underload = Int128.Zero;
        foreach (var pool in relaxation.Pools.Where(pool => pool.IsComponent))
        {
            foreach (var family in pool.Operations.GroupBy(operation => instance.Operations[operation].Family))
            {
                var batches = SplitBatchBound.Least(relaxation, [.. family], pool.Machines).Batches;
                var members = family.Select(operation => instance.Operations[operation]).ToArray();
                for (var dimension = 0; dimension < instance.Dimensions; dimension++)
                {
                    var least = members.Min(member => LeastLoad(instance, member, dimension));
                    var lacking = Math.BigMul(batches, least) - members.Sum(member => member.Size[dimension]);
                    underload += Int128.Max(0, lacking) * instance.UnderloadUnits[dimension];
                }
            }
        }

        bounds.Raise(Term.Underload, underload);
    }

    private static long LeastLoad(Instance instance, OperationData operation, int dimension) => Math.Max(
        operation.MinLoad?[dimension] ?? 0, operation.Machines.Min(machine => instance.Machines[machine].MinLoad?[dimension] ?? 0));
}
