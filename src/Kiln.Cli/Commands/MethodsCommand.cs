using System.CommandLine;
using Kiln.Cli.Display;
using Kiln.Mip;
using Kiln.Papers;
using Kiln.Solving;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln methods</c>: lists what <c>--method</c> takes.</summary>
internal static class MethodsCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("methods", "List the methods with their papers, scopes and settings.");
        command.SetAction(_ => Show(new Page(terminal)));
        return command;
    }

    private static void Show(Page page)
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
