using Kiln.Instances;

namespace Kiln.Explaining;

/// <summary>Finds operations that cannot reach a hard minimum load on any machine, even with all the work that could join them.</summary>
internal sealed class MinLoadFaults
{
    /// <summary>With more ranges of temperature in a family, all count as compatible, which keeps it quick.</summary>
    private const int MostRanges = 100;

    private readonly Instance instance;

    /// <summary>For a family's operations that could run on a machine, their total size by their range of temperature.</summary>
    private readonly Dictionary<(int Machine, int Family), Dictionary<Temperatures, long[]>> totals = [];

    private MinLoadFaults(Instance instance)
    {
        this.instance = instance;
        foreach (var operation in instance.Operations)
        {
            foreach (var machine in operation.Machines.Where(machine => instance.Machines[machine].Batches))
            {
                totals.TryAdd((machine, operation.Family), []);
                var byRange = totals[(machine, operation.Family)];
                var range = byRange.Count < MostRanges ? operation.Temperatures : Temperatures.Any;
                byRange[range] = byRange.TryGetValue(range, out var total) ? Sum(total, operation.Size) : operation.Size;
            }
        }
    }

    public static Validity Validity { get; } = Validity.Version2;

    /// <summary>Every operation must have a machine.</summary>
    public static IEnumerable<string> Find(Instance instance) =>
        Validity.HoldsFor(instance) && instance.Has(Rules.MinLoads) && !instance.AllowsUnderload
            ? Enumerable.Range(0, instance.Operations.Length).Select(new MinLoadFaults(instance).FaultOf).OfType<string>()
            : [];

    private static long[] Sum(long[] one, long[] other) => [.. one.Zip(other, (first, second) => first + second)];

    private string? FaultOf(int index)
    {
        var operation = instance.Operations[index];
        if (!operation.Machines.All(machine => ShortDimension(operation, machine) is not null))
        {
            return null;
        }

        var first = operation.Machines[0];
        var machine = instance.Problem.Machines[first];
        var dimension = ShortDimension(operation, first)!.Value;
        var name = instance.Problem.Scale.Units.Sizes.Names[dimension];
        var least = Math.Max(machine.MinLoad?[name] ?? 0, instance.Stated(index).MinLoad?[name] ?? 0);
        var cause = (instance.Machines[first].Batches, machine.Capacity?[name] < least) switch
        {
            (false, _) => "that takes one operation at a time",
            (_, true) => $"that takes only {machine.Capacity}",
            _ => "too little work may share its batch",
        };
        return $"{instance.Name(index)} stays under the minimum load of {new Amount((name, least))} on {machine.Id}, as {cause}"
            + (operation.Machines.Length > 1 ? ", and it stays under the minimum on its other machines too" : "");
    }

    /// <summary>A dimension in which the fullest batch with this operation is below its minimum; null if there is none.</summary>
    private int? ShortDimension(OperationData operation, int index)
    {
        var machine = instance.Machines[index];
        if (machine.MinLoad is null && operation.MinLoad is null)
        {
            return null;
        }

        var total = machine.Batches
            ? totals[(index, operation.Family)].Where(entry => !entry.Key.And(operation.Temperatures).IsEmpty)
                .Select(entry => entry.Value).Aggregate(Sum)
            : operation.Size;
        for (var dimension = 0; dimension < total.Length; dimension++)
        {
            var least = Math.Max(machine.MinLoad?[dimension] ?? 0, operation.MinLoad?[dimension] ?? 0);
            if (Math.Min(total[dimension], machine.Capacity[dimension]) < least)
            {
                return dimension;
            }
        }

        return null;
    }
}
