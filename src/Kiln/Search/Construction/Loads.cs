using Kiln.Instances;

namespace Kiln.Search.Construction;

/// <summary>Jobs that travel together.</summary>
/// <param name="Firsts">Each job's first operation.</param>
/// <param name="Options">For each step, the batch that they would make on each machine that takes them all.</param>
internal sealed record Load(List<int> Firsts, List<Draft>[] Options);

/// <summary>Forms the loads that a <see cref="RoutePlacer"/> places: first fit where jobs keep their batches, otherwise a job each.</summary>
internal static class Loads
{
    /// <summary>Only so many of the latest loads stay open, which keeps jobs near their rank and the work linear.</summary>
    private const int MostOpen = 24;

    public static IEnumerable<Load> Form(Instance instance, int[] order)
    {
        var pinOf = instance.Pins.SelectMany(pin => pin.Operations.Select(operation => (operation, pin))).ToDictionary();
        var (taken, open, together) = (new bool[instance.Operations.Length], new Queue<Load>(), instance.Has(Rules.SameBatches));
        foreach (var first in order.Where(operation => instance.Operations[operation].IsFirst && !taken[operation]))
        {
            var steps = instance.Jobs[instance.Operations[first].Job].Steps;
            var pinnedStep = together ? Enumerable.Range(0, steps).FirstOrDefault(step => pinOf.ContainsKey(first + step), -1) : -1;
            int[] firsts = pinnedStep < 0 ? [first] : [.. pinOf[first + pinnedStep].Operations.Select(operation => operation - pinnedStep)];
            Array.ForEach(firsts, each => taken[each] = true);
            if (!together || pinnedStep >= 0)
            {
                yield return Create(instance, firsts, steps);
            }
            else if (open.FirstOrDefault(load => Takes(instance, load, first)) is { } load)
            {
                Add(load, first);
            }
            else
            {
                open.Enqueue(Create(instance, firsts, steps));
                if (open.Count > MostOpen)
                {
                    yield return open.Dequeue();
                }
            }
        }

        while (open.Count > 0)
        {
            yield return open.Dequeue();
        }
    }

    private static Load Create(Instance instance, int[] firsts, int steps)
    {
        var load = new Load([firsts[0]], [.. Enumerable.Range(firsts[0], steps).Select(operation =>
            instance.Operations[operation].Machines.Select(machine => Draft.Of(instance, machine, [operation])).ToList())]);
        Array.ForEach(firsts[1..], first => Add(load, first));
        return load;
    }

    private static bool Takes(Instance instance, Load load, int first)
    {
        for (var step = 0; step < load.Options.Length; step++)
        {
            var operation = first + step;
            var (least, most) = (instance.Operations[operation].MinWait, instance.Operations[operation].MaxWait);
            if (!load.Options[step].Exists(draft => draft.Takes(operation))
                || load.Options[step][0].Members.Exists(mate => instance.Operations[mate].MinWait > most || instance.Operations[mate].MaxWait < least))
            {
                return false;
            }
        }

        return true;
    }

    private static void Add(Load load, int first)
    {
        load.Firsts.Add(first);
        foreach (var (step, options) in load.Options.Index())
        {
            options.RemoveAll(draft => !draft.Takes(first + step));
            options.ForEach(draft => draft.Add(first + step));
        }
    }
}
