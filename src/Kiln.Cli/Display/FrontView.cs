using Kiln.Cli.Outputs;
using Kiln.Formats;

namespace Kiln.Cli.Display;

/// <summary>What <c>kiln pareto</c> prints.</summary>
internal static class FrontView
{
    /// <param name="page">Where to print.</param>
    /// <param name="loaded">The problem.</param>
    /// <param name="front">Its front.</param>
    /// <param name="saved">Null if no folder was asked for.</param>
    public static void Show(Page page, LoadedProblem loaded, ParetoFront front, Saved? saved)
    {
        if (!front.Points.IsEmpty)
        {
            page.Table(
                [
                    new("Plan", true), new(loaded.NameOf(front.First), true), new(loaded.NameOf(front.Second), true),
                    new("Best under a weighting"), new("Proved"),
                ],
                front.Points.Select((point, index) => new[]
                {
                    Words.Number(index + 1),
                    loaded.ValueOf(front.First, point.First),
                    loaded.ValueOf(front.Second, point.Second),
                    Words.YesOrNo(point.IsSupported),
                    Words.YesOrNo(point.IsProved),
                }));
        }

        page.Line($"{front.Statement} ({Words.Seconds(front.Elapsed)})");
        foreach (var reason in front.Reasons)
        {
            page.Line($"- {reason}");
        }

        WarningView.Show(page, loaded.WarningsWith(front.Points.Select(point => point.Result)));
        if (saved is null)
        {
            page.Line("Nothing was saved; add --out front for a folder with the plans and a chart.");
        }
        else if (saved.Paths is [var folder])
        {
            var plans = Words.Count(front.Points.Length, "plan", "plans");
            page.Line($"Wrote {plans}, {FrontFolder.Table} and {FrontFolder.Chart} to {folder}.");
        }
    }
}
