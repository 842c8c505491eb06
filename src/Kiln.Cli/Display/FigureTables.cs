using Kiln.Formats;
using Kiln.Instances;

namespace Kiln.Cli.Display;

/// <summary>The numbers of a checked schedule.</summary>
internal static class FigureTables
{
    public static void ShowTerms(Page page, CheckReport report, IEnumerable<Term> terms) =>
        page.Table([new("Term"), new("Value", true)], terms.Select(term => new[] { term.Name(), report.Terms[term].Text() }));

    public static void ShowFigures(Page page, LoadedProblem loaded, ShopFigures figures) => page.Table(
        [new("Figure"), new("Value", true)],
        [
            [loaded.Clock is null ? "Makespan" : "All done", loaded.FormatTime(figures.Makespan)],
            ["Late jobs", Words.Number(figures.LateJobs)],
            ["Utilisation", Words.Percent(figures.Utilisation)],
            ["Mean batch fill", Words.Percent(figures.MeanBatchFill)],
            ["Mean work in process", Words.Number(figures.MeanWorkInProcess)],
            ["Peak work in process", Words.Number(figures.PeakWorkInProcess)],
            ["Mean lead time", Mean(loaded, figures.MeanLeadTime)],
            ["Processing over lead time", Words.Percent(figures.ProcessingOverLeadTime)],
        ]);

    /// <summary>The goal, and a line for each level such as "Objective: makespan + 10 x totalTardiness = 190".</summary>
    public static void ShowObjective(Page page, LoadedProblem loaded, CheckReport report)
    {
        var objective = loaded.Problem.Objective;
        page.Line(loaded.GoalSentence + (loaded.Unit is { } unit ? $" Times below count {unit.Name()}." : ""));
        for (var level = 0; level < objective.Levels.Length; level++)
        {
            var parts = objective.Levels[level].Select(entry => (entry.Weight == 1 ? "" : $"{entry.Weight.Text()} x ") + entry.Term.Name());
            page.Line($"{(level == 0 ? "Objective" : "Then")}: {string.Join(" + ", parts)} = {report.Levels[level].Text()}");
        }
    }

    /// <summary>To the minute, or to the second where it is short.</summary>
    private static string Mean(LoadedProblem loaded, double? length)
    {
        if (loaded.Unit is not { } unit || length * unit.Seconds() is not (< 1e15 and > -1e15 and { } seconds))
        {
            return Words.Number(length);
        }

        return TimeUnit.Seconds.Spell((decimal)(seconds < 600 ? Math.Round(seconds) : 60 * Math.Round(seconds / 60)));
    }
}
