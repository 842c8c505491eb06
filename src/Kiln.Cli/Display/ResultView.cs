using Kiln.Formats;
using Kiln.Instances;

namespace Kiln.Cli.Display;

/// <summary>What <c>kiln solve</c> prints. The verdict comes last, where a terminal leaves it in sight.</summary>
internal static class ResultView
{
    private const int MostLateJobs = 10;

    public static void Show(Page page, LoadedProblem loaded, SolveResult result, bool interrupted, IReadOnlyList<string> written)
    {
        if (result.Report is { } report)
        {
            BatchTable.Show(page, loaded, report);
            FigureTables.ShowFigures(page, loaded, report.Figures);
        }

        MethodView.Show(page, result);
        if (result.Report is not null)
        {
            ReplanView.ShowChanges(page, loaded, result.Report);
        }

        ReplanView.ShowKept(page, loaded);
        if (result.Report is not null)
        {
            ShowLateJobs(page, loaded, result.Report);
            FigureTables.ShowObjective(page, loaded, result.Report);
        }

        page.Line(Verdict(result, interrupted));
        foreach (var reason in result.Reasons)
        {
            page.Line($"- {reason}");
        }

        var files = written.Count == 0 ? "" : $" Wrote {string.Join(", ", written)}.";
        page.Line($"{(interrupted ? "Interrupted after" : "Searched for")} {Words.Seconds(result.Elapsed)}.{files}");
    }

    public static string Verdict(SolveResult result, bool interrupted) => result switch
    {
        { Status: SolveStatus.Optimal } => "Optimal: it is proved that no plan is better (gap 0%).",
        { Status: SolveStatus.Feasible, Gap: 0 } => "Feasible: the first level is proved optimal (gap 0%), the later ones are not.",
        { Status: SolveStatus.Feasible, Gap: { } gap, LowerBound: { } bound, Objective: { } value } =>
            $"Feasible: no plan can be below {bound.Text()}, so at most {(value - bound).Text()} can be saved (gap {Words.Gap(gap)}).",
        { Status: SolveStatus.Feasible } => "Feasible: a better plan may exist.",
        { Status: SolveStatus.Infeasible } => "Infeasible: it is proved that no plan keeps every rule.",
        _ => $"Unknown: no plan was found, and no proof that there is none.{(interrupted ? "" : " A longer run may find either.")}",
    };

    private static void ShowLateJobs(Page page, LoadedProblem loaded, CheckReport report)
    {
        var late = report.Figures.LateJobs;
        if (late > 0)
        {
            var worst = report.Jobs.Where(job => job.Lateness > 0).OrderByDescending(job => job.Lateness).Take(MostLateJobs);
            var named = string.Join(", ", worst.Select(job => $"{job.Job.Id} by {loaded.FormatLength(job.Lateness!.Value)}"));
            page.Line($"Late: {named}{(late > MostLateJobs ? $" and {late - MostLateJobs} more" : "")}");
        }
    }
}
