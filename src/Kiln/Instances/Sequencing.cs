namespace Kiln.Instances;

/// <summary>A batch that has no time yet.</summary>
internal readonly record struct UntimedBatch(int Machine, int[] Operations);

/// <summary>Turns sequences of batches into plans, in exact whole numbers.</summary>
internal static class Sequencing
{
    /// <summary>
    /// Starts every batch as early as releases, routes, waits and its machine's order allow; null if they contradict each other or an
    /// operation is not in exactly one batch. It knows nothing of setups, calendars, resources, deadlines or pins.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="sequence">The batches, those of each machine in order. Empty ones are ignored.</param>
    public static Plan? Earliest(Instance instance, IEnumerable<UntimedBatch> sequence)
    {
        UntimedBatch[] batches = [.. sequence.Where(batch => batch.Operations.Length > 0)];
        var operations = instance.Operations;
        if (!batches.SelectMany(batch => batch.Operations).Order().SequenceEqual(Enumerable.Range(0, operations.Length)))
        {
            return null;
        }

        var durations = Array.ConvertAll(batches, batch => BatchSummary.Of(operations, batch.Machine, batch.Operations).Duration);
        var starts = Array.ConvertAll(batches, batch => batch.Operations.Max(member => instance.Jobs[operations[member].Job].Release));
        if (!Settle(starts, Lags(instance, batches, durations), instance.Horizon))
        {
            return null;
        }

        return new Plan(instance, batches.Select((batch, index) =>
        {
            var end = Calendar.End(instance.Machines[batch.Machine], starts[index], durations[index]);
            return new PlannedBatch(batch.Machine, starts[index], end, batch.Operations);
        }));
    }

    /// <summary>Whether the checker accepts the plan.</summary>
    public static bool IsValid(Instance instance, Plan plan) => Checker.Check(instance.Problem, plan.ToSchedule()).IsValid;

    /// <summary>For each batch, the batches that must start at least so long after it starts. A waiting limit is a negative lag.</summary>
    private static List<(int Later, long Lag)>[] Lags(Instance instance, UntimedBatch[] batches, long[] durations)
    {
        var lags = Array.ConvertAll(batches, _ => new List<(int, long)>());
        var batchOf = new int[instance.Operations.Length];
        var lastOn = new Dictionary<int, int>();
        foreach (var (batch, (machine, members)) in batches.Index())
        {
            Array.ForEach(members, member => batchOf[member] = batch);
            if (lastOn.TryGetValue(machine, out var before))
            {
                lags[before].Add((batch, durations[before]));
            }

            lastOn[machine] = batch;
        }

        foreach (var arc in instance.Precedences.All)
        {
            var before = batchOf[arc.From];
            var batch = batchOf[arc.To];
            lags[before].Add((batch, durations[before] + arc.MinWait));
            if (arc.MaxWait != Instance.Never)
            {
                lags[batch].Add((before, -durations[before] - arc.MaxWait));
            }
        }

        return lags;
    }

    /// <summary>Longest paths by Bellman and Ford. A path through more batches than there are has a cycle that only grows.</summary>
    private static bool Settle(long[] starts, List<(int Later, long Lag)>[] lags, long horizon)
    {
        var queue = new Queue<int>(Enumerable.Range(0, starts.Length));
        var settled = new bool[starts.Length];
        var depth = new int[starts.Length];
        while (queue.TryDequeue(out var batch))
        {
            settled[batch] = true;
            foreach (var (later, lag) in lags[batch].Where(arc => starts[batch] + arc.Lag > starts[arc.Later]))
            {
                starts[later] = starts[batch] + lag;
                depth[later] = depth[batch] + 1;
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
