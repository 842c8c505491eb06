using Kiln.Instances;

namespace Kiln.Search.State;

/// <summary>Sums up a batch's members after a move. <see cref="BatchSummary"/> judges whether they may run together.</summary>
internal static class Summaries
{
    /// <summary>Renews the batch's summary. False if its members may not run together on its machine.</summary>
    public static bool Renew(Solution solution, ref BatchNode batchNode)
    {
        // The count and the size are up to date already, so an overfull batch is refused without a look at its members.
        var machine = solution.Instance.Machines[batchNode.Machine];
        if (!batchNode.Summary.FitsOn(machine))
        {
            return false;
        }

        var operations = solution.Operations;
        var summary = BatchSummary.Empty;
        var notBefore = 0L;
        var due = Instance.Never;
        var deadline = Instance.Never;
        var weight = 0.0;
        for (var member = batchNode.First; member != Solution.None;)
        {
            ref var operationNode = ref operations[member];
            summary.Add(operationNode.Demand, batchNode.Machine);
            notBefore = Math.Max(notBefore, operationNode.NotBefore);
            due = Math.Min(due, operationNode.Due);
            deadline = Math.Min(deadline, operationNode.Deadline);
            weight += operationNode.Weight;
            member = operationNode.Next;
        }

        // The move took the batch for one of the family that it last put in, so the members must be of that family.
        if (!summary.FitsOn(machine) || summary.Family != batchNode.Family)
        {
            return false;
        }

        batchNode.Summary = summary;
        batchNode.NotBefore = notBefore;
        batchNode.Due = due;
        batchNode.Deadline = deadline;
        batchNode.Weight = weight;
        batchNode.Stale = false;
        return machine.Capacity.Length == 1
            || BatchSummary.FitsOtherDimensions(solution.Instance, batchNode.Machine, solution.ListMembers(batchNode));
    }
}
