namespace Kiln.Formats.Reports;

/// <summary>Tells how a replan differs from the plan before it.</summary>
internal static class ReplanWording
{
    /// <summary>What was kept, and how much has changed. The changes are null without a new plan. A first plan says nothing.</summary>
    public static string[] Sentences(LoadedProblem loaded, Replan replan, ChangeRow[]? changes)
    {
        if (replan.Former.Batches.IsEmpty)
        {
            return [];
        }

        var kept = replan.FrozenUntil > replan.Now ? $"was to start before {loaded.When(replan.FrozenUntil)}" : "had started";
        var opening = $"Replanned at {loaded.When(replan.Now)}, keeping work that {kept}.";
        return changes is null ? [opening] : [opening, ChangeTable.Summary(changes)];
    }
}
