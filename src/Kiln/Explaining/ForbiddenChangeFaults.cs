using Kiln.Instances;

namespace Kiln.Explaining;

/// <summary>Finds families that no machine can get to from its initial family, directly or through its other work.</summary>
internal static class ForbiddenChangeFaults
{
    /// <summary>Limits the machines times the pairs of families, which keeps it to a fraction of a second.</summary>
    private const double MostLookUps = 20_000_000;

    public static Validity Validity { get; } = Validity.Version2;

    /// <summary>Every operation must have a machine.</summary>
    public static IEnumerable<string> Find(Instance instance)
    {
        var lookUps = (double)instance.Machines.Length * instance.Families.Length * instance.Families.Length;
        if (!Validity.HoldsFor(instance) || !instance.Has(Rules.ForbiddenSetups) || lookUps > MostLookUps)
        {
            return [];
        }

        var families = Array.ConvertAll(instance.Machines, _ => new HashSet<int>());
        foreach (var operation in instance.Operations)
        {
            Array.ForEach(operation.Machines, machine => families[machine].Add(operation.Family));
        }

        HashSet<int>[] unreachable = [.. instance.Machines.Zip(families, Unreachable)];
        return
            from entry in instance.Operations.Index()
            let operation = entry.Item
            where operation.Machines.All(machine => unreachable[machine].Contains(operation.Family))
            select $"{instance.Name(entry.Index)} cannot run on {instance.NameMachines(operation.Machines, "or")}: the change to "
                + $"{instance.Families[operation.Family]} is forbidden from the initial family, and from all that could run in between";
    }

    private static HashSet<int> Unreachable(MachineData machine, HashSet<int> families)
    {
        var reached = new Queue<int>([machine.InitialFamily]);
        while (reached.TryDequeue(out var from))
        {
            foreach (var to in families.Where(to => !machine.Setups[from, to].IsForbidden).ToArray())
            {
                families.Remove(to);
                reached.Enqueue(to);
            }
        }

        return families;
    }
}
