using Kiln.Cli.Outputs;
using Kiln.Formats;
using Kiln.Formats.Reports;
using Kiln.Instances;

namespace Kiln.Cli.Display;

/// <summary>What <c>kiln solve</c> prints. The verdict comes last, where a terminal leaves it in sight.</summary>
internal static class ResultView
{
    private const int MostLateOrders = 10;

    /// <param name="page">Where to print.</param>
    /// <param name="loaded">The problem.</param>
    /// <param name="result">What was found.</param>
    /// <param name="interrupted">Whether the search was cut short.</param>
    /// <param name="saved">Null if no file was asked for.</param>
    public static void Show(Page page, LoadedProblem loaded, SolveResult result, bool interrupted, Saved? saved)
    {
        loaded = loaded.WithLotsOf(result.Schedule);
        if (!loaded.SetAside.IsEmpty)
        {
            page.Table([new("Set aside"), new("Reason")], loaded.SetAside.Select(order => new[] { order.Order, order.Reason }));
        }

        if (result.Report is { } report)
        {
            BatchTable.Show(page, loaded, report);
            FigureTable.Show(page, loaded, report);
        }

        MethodView.Show(page, result);
        if (result.Report is not null)
        {
            ReplanView.ShowChanges(page, loaded, result);
        }

        ReplanView.ShowKept(page, loaded);
        if (AfreshWording.Sentence(loaded, result) is { } gain)
        {
            page.Line($"{gain} Add --afresh to do so.");
        }

        if (result.Report is not null)
        {
            ShortLoadView.Show(page, loaded, result.Report);
            ShowLateOrders(page, loaded, result.Report);
            GoalView.Show(page, loaded, result.Report);
        }

        page.Line(Conclusion(loaded, result));
        foreach (var reason in result.Reasons)
        {
            page.Line($"- {reason}");
        }

        WarningView.Show(page, loaded.WarningsWith(result));
        var files = saved?.Remark ?? (result.Report is null ? "" : " Nothing was saved; add --out plan.xlsx, plan.html or plan.json.");
        page.Line($"{(interrupted ? "Interrupted after" : "Searched for")} {Words.Seconds(result.Elapsed)}.{files}");
    }

    private static string Conclusion(LoadedProblem loaded, SolveResult result) => result switch
    {
        { Status: SolveStatus.Optimal } when !loaded.SetAside.IsEmpty =>
            "Optimal for the orders that are not set aside: it is proved that no plan of those is better.",
        { Status: SolveStatus.Optimal } => "Optimal: it is proved that no plan is better.",
        { Status: SolveStatus.Feasible } when loaded.IsInRealTime() => $"Feasible: the plan keeps every rule. {Verdict.Of(loaded, result)}",
        { Status: SolveStatus.Feasible, Gap: 0 } => "Feasible: the first level is proved optimal (gap 0%), the later ones are not.",
        { Status: SolveStatus.Feasible, Gap: { } gap, LowerBound: { } bound, Objective: { } value } =>
            $"Feasible: no plan can be below {bound.Text()}, so at most {(value - bound).Text()} can be saved (gap {Words.Gap(gap)}).",
        { Status: SolveStatus.Feasible } => "Feasible: a better plan may exist.",
        { Status: SolveStatus.Infeasible } => "Infeasible: it is proved that no plan keeps every rule.",
        _ => "Unknown: no plan was found, and no proof that there is none.",
    };

    /// <summary>An order is late when its last lot is, and by as much.</summary>
    private static void ShowLateOrders(Page page, LoadedProblem loaded, CheckReport report)
    {
        var late = report.Jobs.Where(job => job.Lateness > 0).OrderByDescending(job => job.Lateness)
            .Select(job => (loaded.LotOf(job.Job.Id).Order, By: job.Lateness!.Value)).DistinctBy(lot => lot.Order).ToList();
        if (late.Count > 0)
        {
            var named = string.Join(", ", late.Take(MostLateOrders).Select(lot => $"{lot.Order} by {loaded.FormatLength(lot.By)}"));
            page.Line($"Late: {named}{(late.Count > MostLateOrders ? $" and {late.Count - MostLateOrders} more" : "")}");
        }
    }
}
