using Kiln.Bounds;
using Kiln.Instances;

namespace Kiln.Explaining;

/// <summary>
/// Finds stretches of time in which a pool has more to do than it is open for. An operation fills at least its share of a machine for
/// its shortest duration, somewhere between its head and its latest end.
/// </summary>
internal static class Overloads
{
    /// <summary>Limits the starts that are tried times the operations, which keeps it quick at any size.</summary>
    private const int MostSteps = 250_000;

    public static Validity Validity { get; } = Validity.Version2;

    /// <summary>For each overloaded pool, a clause about the stretch with the fewest operations.</summary>
    public static IEnumerable<string> Find(Relaxation relaxation, long[] latestEnds)
    {
        if (!Validity.HoldsFor(relaxation.Instance) || Array.TrueForAll(latestEnds, end => end == Instance.Never))
        {
            return [];
        }

        return
            from pool in relaxation.Pools
            let overload = SmallestOverload(relaxation, pool, latestEnds)
            where overload is not null
            select Describe(relaxation.Instance, pool, overload);
    }

    private static Overload? SmallestOverload(Relaxation relaxation, MachinePool pool, long[] latestEnds)
    {
        var instance = relaxation.Instance;
        var heads = relaxation.Times.Head;
        var limited = Array.FindAll(pool.Operations, operation => latestEnds[operation] != Instance.Never);
        var byEnd = Relaxation.Sorted(limited, operation => latestEnds[operation]);
        var openUntil = OpenTime(instance, pool);
        var openByEnd = Array.ConvertAll(byEnd, operation => openUntil(latestEnds[operation]));

        long[] starts = [.. byEnd.Select(operation => heads[operation]).Distinct().Order()];
        var stride = 1 + (int)((long)starts.Length * latestEnds.Length * instance.Dimensions / MostSteps);
        Overload? smallest = null;
        foreach (var ownWork in relaxation.Work)
        {
            for (var index = 0; index < starts.Length; index += stride)
            {
                smallest = FirstOverload(starts[index], ownWork, smallest?.Operations.Length ?? int.MaxValue) ?? smallest;
            }
        }

        return smallest;

        // Adds up the operations that cannot start before a time, the most urgent first, until they no longer fit.
        Overload? FirstOverload(long from, double[] ownWork, int mostOperations)
        {
            var openBefore = openUntil(from);
            var inside = new List<int>();
            var work = 0.0;
            for (var index = 0; index < byEnd.Length && inside.Count < mostOperations; index++)
            {
                var operation = byEnd[index];
                if (heads[operation] < from)
                {
                    continue;
                }

                inside.Add(operation);
                work += ownWork[operation];
                var open = openByEnd[index] - openBefore;
                if (Rounding.UpToLong(work) > open)
                {
                    return new Overload([.. inside], from, latestEnds[operation], Rounding.UpToLong(work), (long)open);
                }
            }

            return null;
        }
    }

    private static string Describe(Instance instance, MachinePool pool, Overload overload)
    {
        var jobs = overload.Operations.Select(operation => instance.Operations[operation].Job);
        return $"{instance.NameJobs(jobs)} must use {instance.NameMachines(pool.Machines, "or")} "
            + $"for at least {instance.Length(overload.Work)} "
            + $"between {instance.Time(overload.From)} and {instance.Time(overload.To)} to meet deadlines, pins and last windows, "
            + $"but there is machine time for only {instance.Length(overload.OpenTime)}";
    }

    /// <summary>For any time, how long the pool's machines are available before it, all together.</summary>
    private static Func<long, Int128> OpenTime(Instance instance, MachinePool pool)
    {
        var changes = new List<(long Time, int Machines)> { (0, 0) };
        foreach (var window in pool.Machines.SelectMany(machine => Intervals.Union(instance.Machines[machine].Windows)))
        {
            changes.AddRange((Math.Max(0, window.From), 1), (Math.Max(0, window.To), -1));
        }

        changes.Sort();
        long[] times = [.. changes.Select(change => change.Time)];
        var totals = new Int128[times.Length];
        var open = new int[times.Length];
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

    private sealed record Overload(int[] Operations, long From, long To, long Work, long OpenTime);
}
