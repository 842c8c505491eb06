using System.Runtime.CompilerServices;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Exact.FlowShop;

/// <summary>
/// For each set of jobs and each step: how long after that step's machine is free the last of the jobs is complete at best, each
/// counted less an allowance such as its due time. It is the optimum where only that machine makes batches queue, and so a bound.
/// </summary>
internal sealed class RemainingTimes(long[] table, int steps)
{
    /// <summary>Tries every batch as the first of every set. Null if the time limit comes first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RemainingTimes? Tabulate(FlowBatches batches, int jobs, Func<FlowBatch, long> allowance, TimeLimit timeLimit)
    {
        var count = batches.All.Length;
        var steps = batches.All[0].Durations.Length;
        long[] durations = [.. batches.All.SelectMany(batch => batch.Durations)];
        long[] deliveries = [.. batches.All.SelectMany(batch => Deliveries(batch, allowance(batch)))];
        var members = Array.ConvertAll(batches.All, batch => batch.Jobs);
        var table = new long[steps << jobs];
        Array.Fill(table, Instance.Never);
        Array.Fill(table, -Instance.Never, 0, steps);
        for (var set = 1; set < 1 << jobs; set++)
        {
            if (set % 256 == 0 && timeLimit.HasPassed)
            {
                return null;
            }

            for (var batch = batches.NextWithin(set, 0); batch < count; batch = batches.NextWithin(set, batch + 1))
            {
                var own = set * steps;
                var rest = (set ^ members[batch]) * steps;
                var first = batch * steps;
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

    private static IEnumerable<long> Deliveries(FlowBatch batch, long allowance) => Enumerable.Range(0, batch.Durations.Length)
        .Select(step => batch.Durations.Skip(step).Sum() + batch.MinWaits.Skip(step + 1).Sum() - allowance);
}
