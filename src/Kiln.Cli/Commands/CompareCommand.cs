using System.CommandLine;
using Kiln.Cli.Display;
using Kiln.Solving;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln compare</c>: runs every method that applies, one after another.</summary>
internal sealed class CompareCommand(Terminal terminal)
{
    private readonly ProblemInput input = new();
    private readonly Option<MipSolver?> solver = new MethodInput().Solver;
    private readonly Option<double?> timeLimit = Parameters.TimeLimit("A limit for each method. By default 10.");
    private readonly Option<int?> seed = Parameters.Seed();
    private readonly Option<int?> threads = Parameters.Threads();

    private readonly Option<string[]> names = new("--method")
    {
        HelpName = "name",
        Description = "Run only this method. May be repeated. By default all.",
    };

    public static Command Create(Terminal terminal) => new CompareCommand(terminal).Define();

    private Command Define()
    {
        var command = new Command("compare", "Run every method that applies, and tabulate value, bound, time and model size.")
        {
            input.Path, timeLimit, names, solver, seed, threads, input.Options,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var methods = parsed.GetValue(names) is { Length: > 0 } named ? [.. named.Distinct().Select(Methods.Find)] : Methods.All;
        var problem = input.Read(parsed, terminal);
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
                using var progress = terminal.ErrorIsScreen ? new ProgressLine(terminal.Error) : null;
                results.Add(Solver.Solve(problem, Options(parsed, method), progress, interrupt));
            }
            catch (UnsupportedProblemException refusal)
            {
                skipped.Add((method.Name, refusal.Reason));
            }
        }

        ComparisonView.Show(new Page(terminal), results, skipped);
        return results.Exists(result => result.Schedule is not null) ? ExitCode.Success : ExitCode.NoValidSchedule;
    }

    private SolveOptions Options(ParseResult parsed, Method method) => new()
    {
        Method = method.Name,
        MipSolver = method.UsesMipSolver ? parsed.GetValue(solver) : null,
        Seed = parsed.GetValue(seed) ?? 0,
        Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount,
        TimeLimit = TimeBudget.Span(TimeBudget.Limit(parsed.GetValue(timeLimit), iterations: null)),
    };
}
