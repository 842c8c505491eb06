using Kiln.Instances;

namespace Kiln.Search.Construction;

/// <summary>Jobs that travel together.</summary>
/// <param name="Firsts">Each job's first operation.</param>
/// <param name="Options">For each step, the batch that they would make on each machine that takes them all.</param>
internal sealed record RouteLoad(List<int> Firsts, List<OpenBatch>[] Options);

/// <summary>Forms the loads that a <see cref="RoutePlacer"/> places: jobs that share a batch at every step.</summary>
internal static class RouteLoads
{
    /// <summary>The most pressing job opens a load, and takes in the best matches among the next ones.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="order">The operations to place, the most pressing first.</param>
    /// <param name="choice">How many of the next jobs are considered. More give better matches, further from their turn.</param>
    public static IEnumerable<RouteLoad> Form(Instance instance, int[] order, int choice)
    {
        var pinOf = instance.Pins.SelectMany(pin => pin.Operations
                .Select(operation => (First: operation - instance.Operations[operation].Step, Pin: pin)))
            .DistinctBy(entry => entry.First).ToDictionary();
        var waiting = new Queue<int>(order.Where(operation => instance.Operations[operation].IsFirst));
        var (next, taken) = (new List<int>(), new HashSet<int>());
        while (waiting.Count + next.Count > 0)
        {
            while (next.Count <= choice && waiting.TryDequeue(out var first))
            {
                next.Add(first);
            }

            var opener = next[0];
            next.RemoveAt(0);
            if (!pinOf.TryGetValue(opener, out var pin))
            {
                yield return Fill(instance, Create(instance, [opener]), next, pinOf);
            }
            else if (!instance.Has(Rules.SameBatches))
            {
                yield return Create(instance, [opener]);
            }
            else if (taken.Add(pin.Operations[0] - instance.Operations[pin.Operations[0]].Step))
            {
                int[] firsts = [.. pin.Operations.Select(operation => operation - instance.Operations[operation].Step)];
                taken.UnionWith(firsts);
                yield return Create(instance, firsts);
            }
        }
    }

    private static RouteLoad Create(Instance instance, int[] firsts)
    {
        var steps = instance.Jobs[instance.Operations[firsts[0]].Job].Steps;
        var load = new RouteLoad([firsts[0]], [.. Enumerable.Range(firsts[0], steps).Select(operation =>
            instance.Operations[operation].Machines.Select(machine => OpenBatch.Of(instance, machine, [operation])).ToList())]);
        Array.ForEach(firsts[1..], first => Add(load, first));
        return load;
    }

    private static RouteLoad Fill(Instance instance, RouteLoad load, List<int> next, Dictionary<int, PlannedBatch> pinOf)
    {
        while (true)
        {
            var (best, most) = (-1, double.NegativeInfinity);
            for (var place = 0; place < next.Count; place++)
            {
                if (Match(instance, load, next[place]) is var match && match > most && !pinOf.ContainsKey(next[place])
                    && Takes(instance, load, next[place]))
                {
                    (best, most) = (place, match);
                }
            }

            if (best < 0)
            {
                return load;
            }

            Add(load, next[best]);
            next.RemoveAt(best);
        }
    }

    /// <summary>
    /// The machine time that the job would otherwise need for its share of a load, less what it adds to this one or leaves unused.
    /// </summary>
    private static double Match(Instance instance, RouteLoad load, int first)
    {
        var match = 0.0;
        if (instance.Jobs[instance.Operations[first].Job].Steps != load.Options.Length)
        {
            return double.NegativeInfinity;
        }

        for (var step = 0; step < load.Options.Length; step++)
        {
            var (operation, open) = (instance.Operations[first + step], load.Options[step][0]);
            var share = (double)operation.Size[0] / Math.Max(1, instance.Machines[open.Machine].Capacity[0]);
            var over = operation.Shortest - open.Duration;
            match += (share * operation.Shortest) - (over > 0 ? over : -over * share * 2);
        }

        return match;
    }

    private static bool Takes(Instance instance, RouteLoad load, int first)
    {
        for (var step = 0; step < load.Options.Length; step++)
        {
            var operation = first + step;
            var (least, most) = (instance.Operations[operation].MinWait, instance.Operations[operation].MaxWait);
            if (!load.Options[step].Exists(open => open.Takes(operation))
                || load.Options[step][0].Members.Exists(mate =>
                    instance.Operations[mate].MinWait > most || instance.Operations[mate].MaxWait < least))
            {
                return false;
            }
        }

        return true;
    }

    private static void Add(RouteLoad load, int first)
    {
        load.Firsts.Add(first);
        foreach (var (step, options) in load.Options.Index())
        {
            options.RemoveAll(open => !open.Takes(first + step));
            options.ForEach(open => open.Add(first + step));
        }
    }
}
