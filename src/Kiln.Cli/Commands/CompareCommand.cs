using System.CommandLine;
using Kiln.Cli.Display;
using Kiln.Cli.Inputs;
using Kiln.Running;
using Kiln.Solving;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln compare</c>: runs every method that applies, one after another.</summary>
internal sealed class CompareCommand(Terminal terminal)
{
    private readonly ProblemInput input = new();
    private readonly Option<MipSolver?> solver = new MethodInput().Solver;
    private readonly GoalInput goal = new();
    private readonly SearchInput search = new("each method");
    private readonly Option<string[]> names = Parameters.Methods(byDefault: "all");

    public static Command Create(Terminal terminal) => new CompareCommand(terminal).Define();

    private Command Define()
    {
        var command = new Command("compare", "Run every method that applies, and tabulate value, bound, time and model size.")
        {
            input.Path, search.TimeLimit, goal.Option, names, solver, search.Seed, search.Threads, input.Options,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var methods = parsed.GetValue(names) is { Length: > 0 } named ? [.. named.Distinct().Select(Methods.Find)] : Methods.All;
        var loaded = input.Load(parsed, terminal, read => goal.Apply(parsed, read));
        var interrupt = terminal.CatchInterrupts();
        var (results, skipped) = (new List<SolveResult>(), new List<(string, string)>());
        foreach (var method in methods)
        {
            if (interrupt.IsCancellationRequested)
            {
                skipped.Add((method.Name, "the comparison was interrupted"));
                continue;
            }

            try
            {
                using var progress = ProgressLine.Start(terminal, loaded);
                results.Add(Solver.Solve(loaded.Problem, Options(parsed, method), progress, interrupt));
            }
            catch (UnsupportedProblemException refusal)
            {
                skipped.Add((method.Name, refusal.Reason));
            }
        }

        var page = new Page(terminal);
        ComparisonView.Show(page, results, skipped);
        WarningView.Show(page, loaded.WarningsWith(results));
        var hasPlan = results.Exists(result => result.Schedule is not null);
        return hasPlan ? ExitCode.Success : interrupt.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.NoValidSchedule;
    }

    private SolveOptions Options(ParseResult parsed, Method method) =>
        search.Read(parsed) with { Method = method.Name, MipSolver = method.UsesMipSolver ? parsed.GetValue(solver) : null };
}
