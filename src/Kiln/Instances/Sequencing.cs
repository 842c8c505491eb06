namespace Kiln.Instances;

/// <summary>A batch that has no time yet.</summary>
internal readonly record struct UntimedBatch(int Machine, int[] Operations);

/// <summary>Turns sequences of batches into plans, in exact whole numbers.</summary>
internal static class Sequencing
{
    /// <summary>
    /// Starts every batch as early as releases, routes, waits and its machine's order allow; null if they contradict each other or an
    /// operation is not in exactly one batch. It knows nothing of setups, calendars, deadlines or pins.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="sequence">The batches, those of each machine in order. Empty ones are ignored.</param>
    public static Plan? Earliest(Instance instance, IEnumerable<UntimedBatch> sequence)
    {
        UntimedBatch[] loads = [.. sequence.Where(load => load.Operations.Length > 0)];
        var operations = instance.Operations;
        if (!loads.SelectMany(load => load.Operations).Order().SequenceEqual(Enumerable.Range(0, operations.Length)))
        {
            return null;
        }

        var durations = Array.ConvertAll(loads, load => load.Operations.Max(member => operations[member].DurationOn(load.Machine)));
        var starts = Array.ConvertAll(loads, load => load.Operations.Max(member => instance.Jobs[operations[member].Job].Release));
        return Settle(starts, Lags(instance, loads, durations), instance.Horizon)
            ? new Plan(instance, loads.Select((load, at) =>
                new PlannedBatch(load.Machine, starts[at], starts[at] + durations[at], load.Operations)))
            : null;
    }

    /// <summary>Whether the checker accepts the plan.</summary>
    public static bool IsValid(Instance instance, Plan plan) => Checker.Check(instance.Problem, plan.ToSchedule()).IsValid;

    /// <summary>For each batch, the batches that must start at least so long after it starts. A waiting limit is a negative lag.</summary>
    private static List<(int Later, long Lag)>[] Lags(Instance instance, UntimedBatch[] loads, long[] durations)
    {
        var lags = Array.ConvertAll(loads, _ => new List<(int, long)>());
        var (batchOf, lastOn) = (new int[instance.Operations.Length], new Dictionary<int, int>());
        foreach (var (batch, load) in loads.Index())
        {
            Array.ForEach(load.Operations, member => batchOf[member] = batch);
            if (lastOn.TryGetValue(load.Machine, out var before))
            {
                lags[before].Add((batch, durations[before]));
            }

            lastOn[load.Machine] = batch;
        }

        foreach (var (index, operation) in instance.Operations.Index().Where(entry => !entry.Item.IsFirst))
        {
            var (before, batch) = (batchOf[index - 1], batchOf[index]);
            lags[before].Add((batch, durations[before] + operation.MinWait));
            if (operation.MaxWait != Instance.Never)
            {
                lags[batch].Add((before, -durations[before] - operation.MaxWait));
            }
        }

        return lags;
    }

    /// <summary>Longest paths by Bellman and Ford. A path through more batches than there are has a cycle that only grows.</summary>
    private static bool Settle(long[] starts, List<(int Later, long Lag)>[] lags, long horizon)
    {
        var queue = new Queue<int>(Enumerable.Range(0, starts.Length));
        var (settled, depth) = (new bool[starts.Length], new int[starts.Length]);
        while (queue.TryDequeue(out var batch))
        {
            settled[batch] = true;
            foreach (var (later, lag) in lags[batch].Where(arc => starts[batch] + arc.Lag > starts[arc.Later]))
            {
                (starts[later], depth[later]) = (starts[batch] + lag, depth[batch] + 1);
                if (depth[later] >= starts.Length || starts[later] > horizon)
                {
                    return false;
                }

                if (settled[later])
                {
                    settled[later] = false;
                    queue.Enqueue(later);
                }
            }
        }

        return true;
    }
}
