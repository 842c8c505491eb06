namespace Kiln.Formats.Reports;

/// <summary>Says what a calm replan has given up in order to move few steps.</summary>
internal static class AfreshWording
{
    /// <summary>One sentence; null unless the result is of a calm replan and the fresh plan was better.</summary>
    public static string? Sentence(LoadedProblem loaded, SolveResult result)
    {
        if (result is not { Report: { } calm, Afresh: { } afresh } || loaded.Replan is not { } replan
            || afresh.Levels.AsSpan().SequenceCompareTo(calm.Levels.AsSpan()) >= 0)
        {
            return null;
        }

        string Compared(Term term) => $"{term.Title(loaded.Problem).ToLowerInvariant()} {term.Spell(loaded, afresh.Terms[term])} "
            + $"instead of {term.Spell(loaded, calm.Terms[term])}";
        int Moved(CheckReport report) => replan.Changes(report).Count(change => change.Kind == ChangeKind.Moved);

        var terms = loaded.Problem.Objective.Levels.SelectMany(level => level).Select(entry => entry.Term).Append(Term.BatchCount);
        var differences = terms.Distinct().Where(term => afresh.Terms[term] != calm.Terms[term]).Select(Compared);
        var moved = Moved(afresh);
        return $"Planning afresh would move {moved} {(moved == 1 ? "step" : "steps")} instead of {Moved(calm)}, and give: "
            + $"{string.Join("; ", differences)}.";
    }
}
