using Kiln.Instances;

namespace Kiln.Papers.BuscherShen;

/// <summary>The constructive rules of section 3. A job's time is its total over all machines, and ties keep the problem's order.</summary>
internal static class PriorityRules
{
    public static IEnumerable<int> ShortestFirst(FlowShop shop) => shop.Jobs.OrderBy(shop.TotalDuration);

    public static IEnumerable<int> LongestFirst(FlowShop shop) => shop.Jobs.OrderByDescending(shop.TotalDuration);

    public static IEnumerable<int> EarliestDueFirst(FlowShop shop) => shop.Jobs.OrderBy(job => shop.Instance.Jobs[job].Due);

    /// <summary>The best of SPT, LPT and EDD with first fit; null if each needs more batches than allowed.</summary>
    public static Plan? UpperBound(FlowShop shop, int mostBatches) =>
        new[] { ShortestFirst(shop), LongestFirst(shop), EarliestDueFirst(shop) }
            .Select(shop.FirstFit)
            .Where(batches => batches.Count <= mostBatches)
            .Select(shop.InOrder)
            .MinBy(plan => plan.Costs[0]);
}
