using System.Runtime.CompilerServices;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Exact.FlowShop;

/// <summary>
/// For each set of jobs and each step: how long after that step's machine is free the last of the jobs is complete at best, each
/// counted less an allowance such as its due time. It is the optimum where only that machine makes loads queue, and so a bound.
/// </summary>
internal sealed class RemainingTimes(long[] table, int steps)
{
    /// <summary>Tries every load as the first of every set. Null if the deadline comes first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RemainingTimes? Tabulate(FlowBatches loads, int jobs, Func<FlowBatch, long> allowance, TimeLimit timeLimit)
    {
        var (count, steps) = (loads.All.Length, loads.All[0].Durations.Length);
        long[] durations = [.. loads.All.SelectMany(load => load.Durations)];
        long[] deliveries = [.. loads.All.SelectMany(load => Deliveries(load, allowance(load)))];
        var members = Array.ConvertAll(loads.All, load => load.Jobs);
        var table = new long[steps << jobs];
        Array.Fill(table, Instance.Never);
        Array.Fill(table, -Instance.Never, 0, steps);
        for (var set = 1; set < 1 << jobs; set++)
        {
            if (set % 256 == 0 && timeLimit.HasPassed)
            {
                return null;
            }

            for (var load = loads.NextWithin(set, 0); load < count; load = loads.NextWithin(set, load + 1))
            {
                var (own, rest, first) = (set * steps, (set ^ members[load]) * steps, load * steps);
                for (var step = 0; step < steps; step++)
                {
                    var last = Math.Max(deliveries[first + step], durations[first + step] + table[rest + step]);
                    table[own + step] = Math.Min(table[own + step], last);
                }
            }
        }

        return new RemainingTimes(table, steps);
    }

    /// <summary>A bound for the set on machines that are free from these times.</summary>
    public long After(long[] free, int set)
    {
        var bound = long.MinValue;
        for (var step = 0; step < steps; step++)
        {
            bound = Math.Max(bound, free[step] + table[(set * steps) + step]);
        }

        return bound;
    }

    private static IEnumerable<long> Deliveries(FlowBatch load, long allowance) => Enumerable.Range(0, load.Durations.Length)
        .Select(step => load.Durations.Skip(step).Sum() + load.MinWaits.Skip(step + 1).Sum() - allowance);
}
