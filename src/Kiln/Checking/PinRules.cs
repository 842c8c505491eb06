namespace Kiln.Checking;

/// <summary>The rule that pinned batches appear exactly as given.</summary>
internal static class PinRules
{
    public static void Check(Problem problem, ResolvedSchedule schedule, Findings findings)
    {
        foreach (var pin in problem.Pinned)
        {
            if (Change(pin, schedule.BatchOf(pin.Operations[0])?.Batch, findings) is { } change)
            {
                var place = $"on \"{pin.Machine}\" at {findings.At(pin.Start)}";
                var message = $"The batch pinned {place}{Findings.Jobs(pin.Operations)} {change}.";
                findings.Add(new Violation(ViolationKind.Pinned, message, pin.Operations[0].Job, pin.Machine, pin.Start));
            }
        }
    }

    private static string? Change(PinnedBatch pin, Batch? batch, Findings findings)
    {
        if (batch is null)
        {
            return "is not in the schedule as given";
        }

        if (batch.Machine != pin.Machine || batch.Start != pin.Start)
        {
            return $"is planned {findings.Place(batch)} instead";
        }

        var kept = batch.Operations.Length == pin.Operations.Length && pin.Operations.ToHashSet().SetEquals(batch.Operations);
        return kept ? null : $"holds other work in the schedule{Findings.Jobs(batch.Operations)}";
    }
}
