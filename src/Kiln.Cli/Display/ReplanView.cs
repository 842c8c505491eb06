using Kiln.Formats;
using Kiln.Formats.Reports;

namespace Kiln.Cli.Display;

/// <summary>What a replan kept, and what it changed.</summary>
internal static class ReplanView
{
    private const int MostRows = 40;

    public static void ShowKept(Page page, LoadedProblem loaded)
    {
        if (loaded.Replan is not { } replan)
        {
            return;
        }

        var frozen = replan.FrozenUntil > replan.Now ? $" or frozen until {loaded.FormatTime(replan.FrozenUntil)}" : "";
        var loads = Words.Count(replan.Kept.Length, "load is", "loads are");
        page.Line($"Replanned at {loaded.FormatTime(replan.Now)}: {loads} kept as started{frozen}.");
    }

    public static void ShowChanges(Page page, LoadedProblem loaded, SolveResult result)
    {
        if (loaded.Replan is not { Former.Batches.IsEmpty: false })
        {
            return;
        }

        var changes = ChangeTable.Rows(loaded, result, loaded.FormatTime);
        if (changes.Length > 0)
        {
            var rows = changes.Take(MostRows).Select(row => new[] { row.Change, row.Jobs, row.Before, row.After, $"{row.Load}" });
            page.Table([new("Change"), new("Jobs"), new("Before"), new("After"), new("Load", true)], rows);
        }

        page.Line(ChangeTable.Summary(changes) + (changes.Length > MostRows ? $" The table shows the first {MostRows}." : ""));
    }
}
