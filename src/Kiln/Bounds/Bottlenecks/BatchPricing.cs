using System.Runtime.CompilerServices;
using Kiln.Instances;

namespace Kiln.Bounds.Bottlenecks;

/// <summary>Finds the batches that are worth more than their time at two steps: a knapsack for each pair of longest durations.</summary>
internal sealed class BatchPricing
{
    /// <summary>Shares of a machine are rounded down to this many parts, which lets every true batch in.</summary>
    private const int Parts = 120;

    private readonly double[] first;
    private readonly double[] second;
    private readonly int[] sizes;
    private readonly int[][] families;
    private readonly int room;

    public BatchPricing(Relaxation relaxation, double[] first, double[] second)
    {
        this.first = first;
        this.second = second;
        var instance = relaxation.Instance;
        var limits =
            from shares in relaxation.Shares
            from step in Enumerable.Range(0, instance.Jobs[0].Steps)
            select Array.ConvertAll(instance.Jobs, job => (int)((shares[job.First + step] * Parts) + 1e-9));
        var parts = limits.MaxBy(limit => limit.Sum())!;
        var unit = parts.Aggregate(Parts, (common, part) => (int)System.Numerics.BigInteger.GreatestCommonDivisor(common, part));
        sizes = Array.ConvertAll(parts, part => part / unit);
        room = Parts / unit;
        families = [.. Enumerable.Range(0, first.Length).OrderBy(job => second[job])
            .GroupBy(job => string.Join('\n', instance.Problem.Jobs[job].Operations.Select(operation => operation.Family)))
            .Select(family => family.ToArray())];
    }

    /// <summary>
    /// The largest ratio of a batch's prices to its weighted time, but at least 1, and some batches whose ratio is above 1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Excess, List<int[]> Batches) Find(double[] prices, double weight)
    {
        var excess = 1.0;
        var found = new Dictionary<UInt128, double>();
        var knapsack = new BatchKnapsack(first.Length, room);
        foreach (var family in families)
        {
            foreach (var longest in family.Where(job => prices[job] > 0).Select(job => first[job]).Distinct())
            {
                knapsack.Reset(room);
                foreach (var job in family.Where(job => prices[job] > 0 && first[job] <= longest))
                {
                    knapsack.Add(job, sizes[job], prices[job]);
                    var ratio = knapsack.Best(room) / ((weight * longest) + ((1 - weight) * second[job]));
                    excess = Math.Max(excess, ratio);
                    if (ratio > 1 + 1e-6)
                    {
                        var batch = JobSets.Of(knapsack.BestBatch(knapsack.Count, room));
                        found[batch] = Math.Max(ratio, found.GetValueOrDefault(batch));
                    }
                }
            }
        }

        return (excess, [.. found.OrderByDescending(batch => batch.Value).Take(first.Length).Select(batch => JobSets.Members(batch.Key))]);
    }
}
