using Kiln.Instances;

namespace Kiln.Papers.Chung;

/// <summary>Phase II of the heuristics: puts given batches on the machines.</summary>
internal static class BatchScheduling
{
    /// <summary>H1: by ready time, the longer first on a tie, each batch goes to the machine that is free first.</summary>
    public static UntimedBatch[] ByReadyTime(AgingTest shop, IEnumerable<int[]> batches)
    {
        var order = Measure(shop, batches).OrderBy(batch => batch.Ready).ThenByDescending(batch => batch.Duration);
        var assigned = Batching.ToLeastLoaded(order, shop.MachineCount, (free, batch) => Int128.Max(free, batch.Ready) + batch.Duration);
        return [.. assigned.Select(ToLoad)];
    }

    /// <summary>H2: batches go to machines by falling T = ready time + duration, and each machine runs its own by ready time.</summary>
    /// <param name="shop">The problem.</param>
    /// <param name="batches">The batches.</param>
    /// <param name="inTurn">Whether the machines take turns, which gives the paper's figure; otherwise the least sum of T is next.</param>
    public static UntimedBatch[] ByLongestTime(AgingTest shop, IEnumerable<int[]> batches, bool inTurn)
    {
        var order = Measure(shop, batches).OrderByDescending(batch => batch.Ready + batch.Duration);
        var assigned = Batching.ToLeastLoaded(
            order, shop.MachineCount, (load, batch) => load + (inTurn ? 1 : batch.Ready + batch.Duration));
        return [.. assigned.OrderBy(entry => entry.Batch.Ready).Select(ToLoad)];
    }

    private static IEnumerable<Formed> Measure(AgingTest shop, IEnumerable<int[]> batches) =>
        batches.Where(jobs => jobs.Length > 0).Select(jobs => new Formed(jobs, jobs.Max(shop.Ready), jobs.Max(shop.Duration)));

    private static UntimedBatch ToLoad((int Machine, Formed Batch) entry) => new(entry.Machine, entry.Batch.Jobs);

    private sealed record Formed(int[] Jobs, long Ready, long Duration);
}
