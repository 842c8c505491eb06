using Kiln.Instances;

namespace Kiln.Bounds;

/// <summary>Some machines, and the operations that can run nowhere else.</summary>
/// <param name="Machines">The machines.</param>
/// <param name="Operations">The operations; at least one.</param>
/// <param name="IsComponent">
/// Whether it is a connected component of the machines, which shared work links. The components hold every operation once.
/// </param>
internal sealed record MachinePool(int[] Machines, int[] Operations, bool IsComponent)
{
    /// <summary>Pools inside components may hold this many operations in all, which keeps the bounds quick at any size.</summary>
    private const int MostInnerOperations = 30_000;

    /// <summary>Each one is compared with every list of machines in its component.</summary>
    private const int MostInnerPools = 32;

    /// <summary>The components, and the smallest of the sets of machines that operations name inside them.</summary>
    public static MachinePool[] Find(Instance instance)
    {
        var demands = Enumerable.Range(0, instance.Operations.Length)
            .GroupBy(operation => instance.Operations[operation].Eligibility)
            .Select(group => new MachinePool(group.Key.Machines, [.. group], false))
            .ToArray();
        var component = Components(instance.Machines.Length, demands);
        var pools = new List<MachinePool>();
        var budget = MostInnerOperations;
        foreach (var inside in demands.GroupBy(demand => component[demand.Machines[0]]))
        {
            int[] machines = [.. inside.SelectMany(demand => demand.Machines).Distinct()];
            pools.Add(new MachinePool(machines, [.. inside.SelectMany(demand => demand.Operations)], true));
            var smaller = inside.Where(demand => demand.Machines.Length < machines.Length).OrderBy(demand => demand.Machines.Length);
            foreach (var demand in smaller.Take(MostInnerPools).TakeWhile(demand => demand.Operations.Length <= budget))
            {
                var set = demand.Machines.ToHashSet();
                var confined = inside.Where(other => other.Machines.All(set.Contains)).ToArray();
                budget -= confined.Sum(other => other.Operations.Length);
                if (budget >= 0)
                {
                    pools.Add(demand with { Operations = [.. confined.SelectMany(other => other.Operations)] });
                }
            }
        }

        return [.. pools];
    }

    /// <summary>For each machine, one machine that stands for all those linked to it by shared work.</summary>
    private static int[] Components(int machines, MachinePool[] demands)
    {
        var sets = new DisjointSets(machines);
        foreach (var demand in demands)
        {
            Array.ForEach(demand.Machines, machine => sets.Join(demand.Machines[0], machine));
        }

        return [.. Enumerable.Range(0, machines).Select(sets.Root)];
    }
}
