using Kiln.Formats;

namespace Kiln.Cli.Display;

/// <summary>What <c>kiln check</c> prints. The verdict comes last, where a terminal leaves it in sight.</summary>
internal static class CheckView
{
    public static void Show(Page page, LoadedProblem loaded, CheckReport report)
    {
        GoalView.ShowTerms(page, loaded, report);
        FigureTable.Show(page, loaded, report);
        ShortLoadView.Show(page, loaded, report);
        GoalView.Show(page, loaded, report);
        ReplanView.ShowKept(page, loaded);
        if (report.IsValid)
        {
            var scope = loaded.SetAside.IsEmpty ? "" : " for the orders that it does not set aside";
            page.Line($"Valid: the schedule keeps every rule{scope}{(loaded.Replan is null ? "" : ", given the past that it records")}.");
            return;
        }

        page.Line();
        foreach (var violation in report.Violations)
        {
            page.Line($"- {violation.Message}");
        }

        page.Line();
        page.Line($"Invalid: {Words.Count(report.Violations.Length, "violation", "violations")}.");
        page.Line($"The numbers above describe it as it stands, with {report.Jobs.Length} of {loaded.Problem.Jobs.Length} jobs counted.");
    }
}
