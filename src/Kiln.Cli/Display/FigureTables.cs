using Kiln.Instances;

namespace Kiln.Cli.Display;

/// <summary>The numbers of a checked schedule.</summary>
internal static class FigureTables
{
    public static void ShowTerms(Page page, CheckReport report, IEnumerable<Term> terms) =>
        page.Table([new("Term"), new("Value", true)], terms.Select(term => new[] { term.Name(), report.Terms[term].Text() }));

    public static void ShowFigures(Page page, ShopFigures figures) => page.Table(
        [new("Figure"), new("Value", true)],
        [
            ["Makespan", figures.Makespan.Text()],
            ["Late jobs", Words.Number(figures.LateJobs)],
            ["Utilisation", Words.Percent(figures.Utilisation)],
            ["Mean batch fill", Words.Percent(figures.MeanBatchFill)],
            ["Mean work in process", Words.Number(figures.MeanWorkInProcess)],
            ["Peak work in process", Words.Number(figures.PeakWorkInProcess)],
            ["Mean lead time", Words.Number(figures.MeanLeadTime)],
            ["Processing over lead time", Words.Percent(figures.ProcessingOverLeadTime)],
        ]);

    /// <summary>A line for each level, such as "Objective: makespan + 10 x totalTardiness = 190".</summary>
    public static void ShowObjective(Page page, Objective objective, CheckReport report)
    {
        for (var level = 0; level < objective.Levels.Length; level++)
        {
            var parts = objective.Levels[level].Select(entry => (entry.Weight == 1 ? "" : $"{entry.Weight.Text()} x ") + entry.Term.Name());
            page.Line($"{(level == 0 ? "Objective" : "Then")}: {string.Join(" + ", parts)} = {report.Levels[level].Text()}");
        }
    }
}
