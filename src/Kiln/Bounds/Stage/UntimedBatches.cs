using System.Runtime.CompilerServices;

namespace Kiln.Bounds.Stage;

/// <summary>
/// Prices the batches of overdue jobs, which are charged no machine time. Each has one leader, the last of its longest members, and a job
/// leads one batch at most. So together they gain no more than the best batch of each leader does.
/// </summary>
internal sealed class UntimedBatches(StageModel model, BatchKnapsack knapsack)
{
    private readonly BatchKind[] kinds = [.. model.Machines.SelectMany(machine => machine)];
    private readonly double[] gains = new double[model.Jobs];
    private readonly BatchKind?[] chosen = new BatchKind?[model.Jobs];

    /// <summary>The most by which the jobs' prices can exceed the batches' costs. Adds the batches' members to the counts.</summary>
    public double Gain(double[] prices, int[] counts)
    {
        Array.Clear(gains);
        Array.Clear(chosen);
        foreach (var kind in kinds)
        {
            Sweep(kind, prices, null);
        }

        foreach (var kind in chosen.OfType<BatchKind>().Distinct())
        {
            Sweep(kind, prices, counts);
        }

        return gains.Sum();
    }

    /// <summary>Without counts it finds each leader's best kind; with them it tallies the batches of those that chose this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(BatchKind kind, double[] prices, int[]? counts)
    {
        knapsack.Reset(kind.Room);
        foreach (var (job, size, penalty, leads) in kind.LeadersLast)
        {
            var profit = prices[job] - penalty;
            if (counts is not null && leads && chosen[job] == kind)
            {
                counts[job]++;
                knapsack.Tally(kind.Room - size, counts);
            }
            else if (counts is null && leads && profit + knapsack.Best(kind.Room - size) - kind.Cost is var gain && gain > gains[job])
            {
                gains[job] = gain;
                chosen[job] = kind;
            }

            if (profit > 0)
            {
                knapsack.Add(job, size, profit);
            }
        }
    }
}
