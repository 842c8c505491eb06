using Kiln.Instances;

namespace Kiln.Explaining;

/// <summary>Finds operations that fit no machine that they name: by their size, their temperature, or how long they may stay.</summary>
internal static class Misfits
{
    public static Validity Validity { get; } = Validity.Version2;

    public static IEnumerable<string> Find(Instance instance)
    {
        if (!Validity.HoldsFor(instance))
        {
            return [];
        }

        return Enumerable.Range(0, instance.Operations.Length)
            .Where(operation => instance.Operations[operation].Machines.Length == 0)
            .Select(operation => Explain(instance, operation));
    }

    private static string Explain(Instance instance, int index)
    {
        var operation = instance.Stated(index);
        var size = instance.SizeOf(index);
        var named = instance.Problem.Machines.Where(machine => operation.DurationOn(machine) is not null).ToArray();
        var roomy = named.Where(machine => machine.Capacity?.Dimensions.All(limit => (size[limit.Key] ?? 0) <= limit.Value) ?? true);
        var suitable = roomy.Where(machine => !operation.Temperature.IsApartFrom(machine.Temperature));
        if (suitable.Min(machine => (decimal?)instance.WorkOn(machine, index)) is { } shortest)
        {
            return $"{instance.Name(index)} needs at least {instance.Problem.Phrasing.Length(shortest)} on a machine that it fits, "
                + $"but may stay at most {instance.Problem.Phrasing.Length(operation.MaxDuration ?? 0)}";
        }

        if (roomy.Any())
        {
            var ranges = Naming.List([.. roomy.Select(machine => $"{machine.Id} runs at {machine.Temperature.Words()}")], "and");
            return $"no set point suits {instance.Name(index)} on a machine that it fits: it needs {operation.Temperature.Words()}, "
                + $"but {ranges}";
        }

        var subject = $"{instance.Name(index)} (size {size})";
        var remedy = instance.Problem.Phrasing.Remedy?.Invoke(instance.JobOf(index).Id) is { } clause ? $"; {clause}" : "";
        var capacities = named.Select(machine => machine.Capacity!).ToArray();
        if (named is [var only])
        {
            return $"{subject} does not fit {only.Id}, which takes {only.Capacity}{remedy}";
        }

        var place = operation.On is [var group] ? $"no {group.Name}" : $"none of {string.Join(", ", operation.On.Select(on => on.Name))}";
        return size.IsBare
            ? $"{subject} fits {place}; the largest takes {capacities.MaxBy(capacity => capacity[""])}{remedy}"
            : $"{subject} fits {place}; they take {string.Join(" or ", capacities.Select(capacity => capacity.ToString()).Distinct())}"
                + remedy;
    }
}
