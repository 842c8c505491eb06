using Kiln.Mip;
using Kiln.Papers;
using Kiln.Running;
using Kiln.Solving;

namespace Kiln.Cli.Display;

/// <summary>What <c>kiln methods</c> prints.</summary>
internal static class MethodList
{
    public static void Show(Page page)
    {
        var width = Methods.All.Max(method => method.Name.Length);
        foreach (var paper in Methods.All.GroupBy(method => method.Paper ?? "Kiln's own"))
        {
            page.Line(paper.Key);
            foreach (var method in paper)
            {
                foreach (var (index, line) in Describe(method).Index())
                {
                    page.Line($"  {(index == 0 ? method.Name : "").PadRight(width)}  {line}");
                }
            }

            page.Line();
        }
    }

    private static IEnumerable<string> Describe(Method method)
    {
        yield return method.Summary;
        yield return $"Scope: {method.Scope}.";
        if (method is MipMethod model)
        {
            yield return $"--solver: by default {model.DefaultSolver.Name()}.";
        }

        if (method.UsesStart)
        {
            yield return "--start: takes a plan.";
        }

        foreach (var (name, meaning) in method.Settings)
        {
            yield return $"--set {name}: {meaning}";
        }
    }
}
