namespace Kiln.Checking;

/// <summary>The rules about where a batch's members may run, and how long the batch lasts.</summary>
internal static class DurationRules
{
    /// <summary>Returns the time worked on the batch. For one that lasts too long or too short, that is the time as it stands.</summary>
    /// <param name="resolved">The batch.</param>
    /// <param name="machine">Its machine.</param>
    /// <param name="paused">How long the machine pauses between the batch's start and its end.</param>
    /// <param name="findings">Takes the faults.</param>
    public static decimal Check(ResolvedBatch resolved, Machine machine, decimal paused, Findings findings)
    {
        var batch = resolved.Batch;
        var longest = 0m;
        var pieceTime = 0m;
        var allKnown = resolved.Members.Count > 0 && resolved.Members.Count == batch.Operations.Length;
        foreach (var member in resolved.Members)
        {
            if (PlacementOn(member.Operation, machine) is { } placement)
            {
                longest = Math.Max(longest, placement.Duration);
                pieceTime += member.Job.PieceTimeAt(placement);
            }
            else
            {
                allKnown = false;
                findings.Add(ViolationKind.WrongMachine, member.Name, batch, "may not run on that machine");
            }

            if (member.Operation.MaxDuration is { } most && ExactSum.Compare(batch.Start, most, batch.End) < 0)
            {
                var fault = $"stays in for {findings.For(batch.End - batch.Start)}, but may stay at most {findings.For(most)}";
                findings.Add(ViolationKind.MaxDuration, member.Name, batch, fault);
            }
        }

        // A member without a duration here may be the reason why the batch is longer than the others need.
        var work = longest + pieceTime;
        var shortfall = ExactSum.Compare(batch.Start, work + paused, batch.End);
        if (batch.End < batch.Start)
        {
            findings.Add(ViolationKind.Duration, batch, $"ends at {findings.At(batch.End)}, before it starts");
        }
        else if (shortfall > 0 || (shortfall < 0 && allKnown && !machine.Holds))
        {
            var length = $"{(machine.Holds ? "at least " : "")}{findings.For(work)}{(machine.Pauses ? " of the machine's open time" : "")}";
            var cause = pieceTime == 0
                ? "as long as its longest member"
                : $"which is {findings.For(longest)} for its longest member and {findings.For(pieceTime)} for the pieces";
            findings.Add(ViolationKind.Duration, batch, $"ends at {findings.At(batch.End)}, but must last {length}, {cause}");
        }

        return shortfall == 0 || (shortfall < 0 && machine.Holds) ? work : batch.End - batch.Start - paused;
    }

    private static Placement? PlacementOn(Operation operation, Machine machine)
    {
        Placement? inGroup = null;
        foreach (var placement in operation.On)
        {
            if (placement.Name == machine.Id)
            {
                return placement;
            }

            if (placement.Name == machine.Group)
            {
                inGroup = placement;
            }
        }

        return inGroup;
    }
}
