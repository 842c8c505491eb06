using Kiln.Formats;
using Kiln.Formats.Reports;

namespace Kiln.Cli.Display;

/// <summary>How the shop fares under a checked schedule.</summary>
internal static class FigureTable
{
    public static void Show(Page page, LoadedProblem loaded, CheckReport report)
    {
        var ofRules = RunningCosts.Figures(loaded, report).Concat(ShortLoads.Figures(report));
        page.Table(
            [new("Figure"), new("Value", true)],
            [.. Rows(loaded, report.Figures), .. ofRules.Select(figure => new[] { figure.Name, figure.Value })]);
    }

    private static string[][] Rows(LoadedProblem loaded, ShopFigures figures) =>
    [
        [loaded.Clock is null ? "Makespan" : "All done by", loaded.FormatTime(figures.Makespan)],
        [loaded.Problem.HasLots() ? "Late orders" : "Late jobs", Words.Number(figures.LateJobs)],
        ["Utilisation", Words.Percent(figures.Utilisation)],
        ["Mean batch fill", Words.Percent(figures.MeanBatchFill)],
        ["Mean work in process", Words.Number(figures.MeanWorkInProcess)],
        ["Peak work in process", Words.Number(figures.PeakWorkInProcess)],
        ["Mean lead time", Mean(loaded, figures.MeanLeadTime)],
        ["Processing over lead time", Words.Percent(figures.ProcessingOverLeadTime)],
    ];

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
