using Kiln.Instances;

namespace Kiln.Cli.Display;

/// <summary>What <c>kiln compare</c> prints. The results come last, where a terminal leaves them in sight.</summary>
internal static class ComparisonView
{
    private static readonly Column[] Columns =
    [
        new("Method"), new("Status"), new("Value", true), new("Bound", true), new("Gap", true), new("Seconds", true),
        new("Variables", true), new("Constraints", true), new("Bound from"),
    ];

    public static void Show(Page page, List<SolveResult> results, List<(string Method, string Reason)> skipped)
    {
        foreach (var group in skipped.GroupBy(entry => entry.Reason, entry => entry.Method))
        {
            page.Line($"Skipped {string.Join(", ", group)}: {group.Key}.");
        }

        if (results.Count == 0)
        {
            return;
        }

        if (skipped.Count > 0)
        {
            page.Line();
        }

        page.Table(Columns, results.Select(result => new[]
        {
            result.Method,
            result.Status.ToString(),
            result.Objective?.Text() ?? Words.None,
            result.LowerBound?.Text() ?? Words.None,
            result.Gap is { } gap ? Words.Gap(gap) : Words.None,
            Words.Hundredths(result.Elapsed),
            Words.Number(result.ModelSize?.Variables),
            Words.Number(result.ModelSize?.Constraints),
            result.BoundSource ?? Words.None,
        }));
    }
}
