using Kiln.Formats;
using Kiln.Formats.Reports;
using Kiln.Instances;

namespace Kiln.Cli.Display;

/// <summary>
/// The objective and its terms. A shop in dates or hours is a planner's, and gets words and units; a problem in bare numbers gets the
/// names and numbers of its file.
/// </summary>
internal static class GoalView
{
    public static bool IsInRealTime(this LoadedProblem loaded) => loaded.Unit is not null;

    public static string NameOf(this LoadedProblem loaded, Term term) => loaded.IsInRealTime() ? term.Title(loaded.Problem) : term.Name();

    public static string ValueOf(this LoadedProblem loaded, Term term, decimal value) => !loaded.IsInRealTime() ? value.Text()
        : term == Term.Makespan && loaded.Clock is not null ? loaded.FormatTime(value)
        : term.Spell(loaded, value);

    /// <summary>A value of the objective's first level, which has a unit only if it is a single term.</summary>
    public static string ScoreOf(this LoadedProblem loaded, decimal value) =>
        loaded.Problem.Objective.Levels[0] is [{ Weight: 1 } only] ? loaded.ValueOf(only.Term, value) : value.Text();

    /// <summary>
    /// A planner is spared the terms that are the same in every plan of the shop, and everyone those of rules that it does not have.
    /// </summary>
    public static void ShowTerms(Page page, LoadedProblem loaded, CheckReport report)
    {
        var always = loaded.IsInRealTime() ? [] : Terms.All.Except([Term.RunningCost, Term.Underload]);
        var shown = always.Union(TermWords.Telling(loaded.Problem));
        page.Table(
            [new("Term"), new("Value", true)],
            shown.Select(term => new[] { loaded.NameOf(term), loaded.ValueOf(term, report.Terms[term]) }));
    }

    public static void Show(Page page, LoadedProblem loaded, CheckReport report)
    {
        if (loaded.IsInRealTime())
        {
            ShowInWords(page, loaded, report);
            return;
        }

        page.Line(loaded.GoalSentence);
        foreach (var (index, level) in loaded.Problem.Objective.Levels.Index())
        {
            var parts = level.Select(entry => (entry.Weight == 1 ? "" : $"{entry.Weight.Text()} x ") + entry.Term.Name());
            page.Line($"{(index == 0 ? "Objective" : "Then")}: {string.Join(" + ", parts)} = {report.Levels[index].Text()}");
        }
    }

    private static void ShowInWords(Page page, LoadedProblem loaded, CheckReport report)
    {
        var levels = loaded.Problem.Objective.Levels;
        var name = loaded.Shop.GoalInEffect.Name is { } known ? $" ({known})" : "";
        page.Line($"Goal: {loaded.GoalMeaning()}{name}{(loaded.Shop.Goal is null ? ", as none was stated" : "")}.");
        foreach (var term in levels.SelectMany(level => level).Select(entry => entry.Term).Distinct())
        {
            page.Line($"{loaded.NameOf(term)}: {loaded.ValueOf(term, report.Terms[term])}");
        }

        if (levels[0] is not [{ Weight: 1 }])
        {
            page.Line($"Score: {report.Levels[0].Text()}");
        }
    }
}
