using Kiln.Formats;
using Kiln.Formats.Reports;

namespace Kiln.Cli.Display;

/// <summary>The loads that hold less than their minimum. In an invalid schedule the broken rules say what matters.</summary>
internal static class ShortLoadView
{
    private const int MostLoads = 10;

    public static void Show(Page page, LoadedProblem loaded, CheckReport report)
    {
        if (!report.IsValid || report.Terms[Term.Underload] == 0)
        {
            return;
        }

        var lanes = new LaneBuilder(loaded.Problem, report, new(loaded.Shop.SizeUnit)).Lanes;
        var sentences = ShortLoads.Sentences(loaded, lanes);
        foreach (var sentence in sentences.Take(MostLoads))
        {
            page.Line(sentence);
        }

        if (sentences.Length > MostLoads)
        {
            page.Line($"{Words.Count(sentences.Length - MostLoads, "later load is", "later loads are")} under the minimum too.");
        }
    }
}
