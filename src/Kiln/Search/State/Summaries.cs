using Kiln.Instances;

namespace Kiln.Search.State;

/// <summary>Sums up a batch's members, and judges the rules that a batch must keep by itself.</summary>
internal static class Summaries
{
    /// <summary>Renews the node's summary. False if its members may not run together on its machine.</summary>
    public static bool Renew(Solution solution, ref BatchNode node)
    {
        var (operations, machine) = (solution.Operations, solution.Instance.Machines[node.Machine]);
        if (node.Load > machine.Capacity[0] || (node.Count > 1 && !machine.Batches))
        {
            return false;
        }

        var (duration, maxDuration, notBefore, due, deadline, weight) = (0L, Instance.Never, 0L, Instance.Never, Instance.Never, 0.0);
        for (var member = node.First; member != Solution.None;)
        {
            ref var item = ref operations[member];
            var own = item.DurationOn(node.Machine);
            if (own == 0 || item.Family != node.Family)
            {
                return false;
            }

            duration = Math.Max(duration, own);
            maxDuration = Math.Min(maxDuration, item.MaxDuration);
            notBefore = Math.Max(notBefore, item.NotBefore);
            due = Math.Min(due, item.Due);
            deadline = Math.Min(deadline, item.Deadline);
            weight += item.Weight;
            member = item.Next;
        }

        (node.Duration, node.MaxDuration, node.NotBefore) = (duration, maxDuration, notBefore);
        (node.Due, node.Deadline, node.Weight, node.Stale) = (due, deadline, weight, false);
        return duration <= maxDuration && (machine.Capacity.Length == 1 || FitsOtherDimensions(solution, node.First, machine.Capacity));
    }

    private static bool FitsOtherDimensions(Solution solution, int first, long[] capacity)
    {
        for (var dimension = 1; dimension < capacity.Length; dimension++)
        {
            var room = capacity[dimension];
            foreach (var member in new Members(solution.Operations, first))
            {
                room -= solution.Instance.Operations[member].Size[dimension];
            }

            if (room < 0)
            {
                return false;
            }
        }

        return true;
    }
}
