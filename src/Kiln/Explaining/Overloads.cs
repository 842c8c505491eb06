using Kiln.Bounds;
using Kiln.Instances;

namespace Kiln.Explaining;

/// <summary>
/// Finds stretches of time in which a pool has more to do than it is open for. An operation fills at least its share of a machine for
/// its shortest duration, somewhere between its head and its latest end. Valid under every rule.
/// </summary>
internal static class Overloads
{
    /// <summary>Limits the starts that are tried times the operations, which keeps it quick at any size.</summary>
    private const int MostSteps = 250_000;

    /// <summary>For each overloaded pool, the stretch with the fewest operations.</summary>
    public static IEnumerable<string> Find(Relaxation relaxation, long[] latest) => Array.TrueForAll(latest, end => end == Instance.Never)
        ? []
        : relaxation.Pools.Select(pool => Find(relaxation, pool, latest)).OfType<string>();

    private static string? Find(Relaxation relaxation, Pool pool, long[] latest)
    {
        var (instance, heads) = (relaxation.Instance, relaxation.Times.Head);
        var order = Relaxation.Sorted(Array.FindAll(pool.Operations, o => latest[o] != Instance.Never), o => latest[o]);
        long[] starts = [.. order.Select(o => heads[o]).Distinct().Order()];
        var openUntil = OpenTime(instance, pool);
        var openByEnd = Array.ConvertAll(order, o => openUntil(latest[o]));
        var stride = 1 + (int)((long)starts.Length * latest.Length * instance.Dimensions / MostSteps);
        (int Count, long From, long To, long Work, long Open)? least = null;
        var tried = starts.Where((_, index) => index % stride == 0);
        foreach (var (shares, from) in relaxation.Shares.SelectMany(_ => tried, ValueTuple.Create))
        {
            var (work, count, before) = (0.0, 0, openUntil(from));
            for (var index = 0; index < order.Length && count < (least?.Count ?? int.MaxValue); index++)
            {
                var o = order[index];
                if (heads[o] >= from)
                {
                    (work, count) = (work + (shares[o] * relaxation.Shortest[o]), count + 1);
                    if (Rounding.UpToLong(work) > openByEnd[index] - before)
                    {
                        least = (count, from, latest[o], Rounding.UpToLong(work), (long)(openByEnd[index] - before));
                    }
                }
            }
        }

        if (least is not { } worst)
        {
            return null;
        }

        var jobs = order.Where(o => heads[o] >= worst.From).Take(worst.Count).Select(o => instance.Operations[o].Job);
        return $"{instance.NameJobs(jobs)} must use {instance.NameMachines(pool.Machines, "or")} "
            + $"for at least {instance.Length(worst.Work)} "
            + $"between {instance.Time(worst.From)} and {instance.Time(worst.To)} to meet deadlines, pins and last windows, "
            + $"but there is machine time for only {instance.Length(worst.Open)}";
    }

    /// <summary>For any time, how long the pool's machines are available before it, all together.</summary>
    private static Func<long, Int128> OpenTime(Instance instance, Pool pool)
    {
        var changes = new List<(long Time, int Machines)> { (0, 0) };
        foreach (var window in pool.Machines.SelectMany(machine => Intervals.Union(instance.Machines[machine].Windows)))
        {
            changes.AddRange((Math.Max(0, window.From), 1), (Math.Max(0, window.To), -1));
        }

        changes.Sort();
        long[] times = [.. changes.Select(change => change.Time)];
        var (totals, open) = (new Int128[times.Length], new int[times.Length]);
        for (var index = 0; index < times.Length; index++)
        {
            var before = Math.Max(0, index - 1);
            totals[index] = totals[before] + Math.BigMul(times[index] - times[before], open[before]);
            open[index] = open[before] + changes[index].Machines;
        }

        return time =>
        {
            var found = Array.BinarySearch(times, time);
            var index = found >= 0 ? found : ~found - 1;
            return totals[index] + Math.BigMul(time - times[index], open[index]);
        };
    }
}
