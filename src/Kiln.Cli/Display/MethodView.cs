using Kiln.Instances;

namespace Kiln.Cli.Display;

/// <summary>What a method tells of its own work: its iterations, its model's size and its notes.</summary>
internal static class MethodView
{
    private const int MostIterations = 30;

    public static void Show(Page page, SolveResult result)
    {
        var count = result.Iterations.Length;
        if (count > 0)
        {
            // A long table is thinned evenly, and keeps its first and last rows.
            var step = (count + MostIterations - 1) / MostIterations;
            page.Table(
                [new("Iteration", true), new("Seconds", true), new("Cost", true), new("Bound", true), new("Gap", true)],
                result.Iterations.Where((_, index) => index % step == 0 || index == count - 1).Select(row => new[]
                {
                    Words.Number(row.Number),
                    Words.Hundredths(row.Elapsed),
                    row.Cost?.Text() ?? Words.None,
                    row.Bound.Text(),
                    row.Gap is { } gap ? Words.Gap(gap) : Words.None,
                }));
        }

        if (result.ModelSize is { } size)
        {
            page.Line(Describe(size));
        }

        foreach (var note in result.Notes)
        {
            page.Line(note);
        }
    }

    public static string Describe(ModelSize size) => $"Model: {Words.Count(size.Variables, "variable", "variables")} "
        + $"({size.Integers} integer), {Words.Count(size.Constraints, "constraint", "constraints")}.";
}
