using Kiln.Bounds.Lagrangian;
using Kiln.Instances;

namespace Kiln.Papers.WangLuh;

/// <summary>Chooses the number of time slots K that have multipliers.</summary>
internal static class Horizon
{
    /// <summary>Slots times rows, of multipliers and of stages. A cell takes up to 40 bytes.</summary>
    private const long MostCells = 16_000_000;

    /// <summary>The longest horizon that fits in memory.</summary>
    public static int Most(JobShop shop) =>
        (int)(MostCells / (1 + shop.Rows + shop.Instance.Jobs.Select(job => job.Steps).DefaultIfEmpty().Max()));

    /// <summary>A horizon that is sure to be needed: for the longest part, and for all the work spread over all the machines.</summary>
    public static long Least(JobShop shop)
    {
        var work = shop.Choices.Sum(choices => choices.Select(choice => choice.Duration * choice.Share).DefaultIfEmpty().Min());
        var longest = shop.Instance.Jobs.Select(job => Math.Max(job.Release, Desired(shop, job)) + shop.Tails[job.First])
            .DefaultIfEmpty().Max();
        return Math.Max(longest, (long)(work / Math.Max(1, shop.Instance.Machines.Length)));
    }

    /// <summary>A little more than a plan takes, as far as memory allows.</summary>
    public static int Covering(JobShop shop, Plan? plan)
    {
        var length = plan?.Makespan + shop.Instance.Jobs.Max(job => Desired(shop, job)) ?? shop.Instance.Horizon;
        return (int)Math.Min(Most(shop), length + (length / 10) + 1);
    }

    private static long Desired(JobShop shop, JobData job) => shop.Instance.Weighs(Term.SquaredEarliness) ? job.DesiredStart : 0;
}
