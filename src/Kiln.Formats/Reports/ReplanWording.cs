namespace Kiln.Formats.Reports;

/// <summary>Tells how a replan differs from the plan before it.</summary>
internal static class ReplanWording
{
    /// <summary>What was kept, then each change if there is a new plan.</summary>
    public static string[] Sentences(LoadedProblem loaded, Replan replan, CheckReport? report)
    {
        var kept = replan.FrozenUntil > replan.Now ? $"was to start before {loaded.When(replan.FrozenUntil)}" : "had started";
        var changes = report is null
            ? []
            : replan.Changes(report).Select(change => Sentence(loaded, change)).DefaultIfEmpty("No work has moved.");
        return [$"Replanned at {loaded.When(replan.Now)}, keeping work that {kept}.", .. changes];
    }

    private static string Sentence(LoadedProblem loaded, PlanChange change)
    {
        string Place(Batch? batch) => $"{batch!.Machine} at {loaded.When(batch.Start)}";
        var name = change.Step > 1 ? $"{change.Job}, step {change.Step}," : change.Job;
        return change.Kind switch
        {
            ChangeKind.NowLate => $"Now late: {change.Job} finishes at {loaded.When(change.After!.End)}.",
            ChangeKind.NoLongerLate => $"No longer late: {change.Job} finishes at {loaded.When(change.After!.End)}.",
            ChangeKind.New => $"New: {name} starts on {Place(change.After)}.",
            ChangeKind.Cancelled => $"Cancelled: {change.Job}.",
            _ => $"Moved: {name} from {Place(change.Before)} to {Place(change.After)}.",
        };
    }
}
