using System.Globalization;
using Kiln.Cli.Outputs;
using Kiln.Formats.Bench;

namespace Kiln.Cli.Display;

/// <summary>What <c>kiln bench</c> prints.</summary>
internal static class BenchView
{
    private const int BarWidth = 24;

    /// <summary>There are two tables because one would leave no room for the methods' names on a screen of 80 columns.</summary>
    private static readonly Column[] RunColumns =
        [new("Method"), new("Runs", true), new("Plans", true), new("Proved", true), new("Mean gap", true), new("Mean seconds", true)];

    private static readonly Column[] ExcessColumns =
        [new("Method"), new("Mean excess", true), new("Worst excess", true), new("Records beaten", true)];

    public static string Bar(long done, long runs, TimeSpan elapsed) =>
        $"[{new string('#', (int)(BarWidth * done / runs)),-BarWidth}] {done}/{runs}  {Words.Seconds(elapsed)}  (Ctrl-C keeps these)";

    public static void Show(Page page, List<BenchRow> rows, long planned, Saved saved)
    {
        foreach (var refusals in rows.Where(row => row.Status == BenchStatus.Refused).GroupBy(row => row.Method))
        {
            var (first, count) = (refusals.First(), refusals.DistinctBy(row => row.File).Count());
            page.Line($"{first.Method} refused {Words.Count(count, "problem", "problems")}, first {first.File}: {first.Note}.");
        }

        if (rows.Count > 0)
        {
            page.Table(RunColumns, BenchSummary.ByMethod(rows).Select(RunCells));
        }

        if (rows.Exists(row => row.Best is not null))
        {
            page.Table(ExcessColumns, BenchSummary.ByMethod(rows).Select(ExcessCells));
        }

        if (rows.Count(row => row is { Objective: not null, Excess: null }) is > 0 and var uncompared)
        {
            page.Line($"There is no excess for {Words.Count(uncompared, "plan", "plans")} whose best-known value is missing or 0.");
        }

        page.Line($"{(rows.Count < planned ? "Interrupted after" : "Finished")} {rows.Count} of {planned} runs.{saved.Remark}");
    }

    private static string[] RunCells(BenchSummary summary) =>
    [
        summary.Method,
        Words.Number(summary.Runs),
        Words.Number(summary.Plans),
        Words.Number(summary.Proved),
        summary.MeanGap is { } gap ? Words.Gap(gap) : Words.None,
        summary.MeanSeconds is { } seconds ? Words.Hundredths(TimeSpan.FromSeconds(seconds)) : Words.None,
    ];

    private static string[] ExcessCells(BenchSummary summary) =>
        [summary.Method, Signed(summary.MeanExcess), Signed(summary.WorstExcess), Words.Number(summary.RecordsBeaten)];

    private static string Signed(double? share) => share?.ToString("+0.00%;-0.00%;0.00%", CultureInfo.InvariantCulture) ?? Words.None;
}
