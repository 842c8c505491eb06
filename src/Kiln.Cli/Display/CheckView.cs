namespace Kiln.Cli.Display;

/// <summary>What <c>kiln check</c> prints. The verdict comes last, where a terminal leaves it in sight.</summary>
internal static class CheckView
{
    public static void Show(Page page, Problem problem, CheckReport report)
    {
        FigureTables.ShowTerms(page, report, Terms.All);
        FigureTables.ShowFigures(page, report.Figures);
        FigureTables.ShowObjective(page, problem.Objective, report);
        if (report.IsValid)
        {
            page.Line("Valid: the schedule keeps every rule.");
            return;
        }

        page.Line();
        foreach (var violation in report.Violations)
        {
            page.Line($"- {violation.Message}");
        }

        page.Line();
        page.Line($"Invalid: {Words.Count(report.Violations.Length, "violation", "violations")}.");
        page.Line($"The numbers above describe it as it stands, with {report.Jobs.Length} of {problem.Jobs.Length} jobs counted.");
    }
}
