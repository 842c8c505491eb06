using System.CommandLine;
using Kiln.Cli.Display;
using Kiln.Formats;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln solve</c>: finds a plan, writes it and shows it.</summary>
internal sealed class SolveCommand(Terminal terminal)
{
    private static readonly Dictionary<string, Action<SolveResult, Stream>> Writers = new() { [".json"] = ScheduleJson.Write };

    private readonly ProblemInput input = new();

    private readonly Option<string[]> output = new("--out", "-o")
    {
        HelpName = "file",
        Description = "Write the schedule to this .json file. May be repeated.",
    };

    private readonly MethodInput method = new();
    private readonly Option<int?> seed = Parameters.Seed();
    private readonly Option<int?> threads = Parameters.Threads();

    private readonly Option<double?> timeLimit =
        Parameters.TimeLimit("A limit on the whole run, reading and writing included. By default 10, or none with --iterations.");

    private readonly Option<long?> iterations = Parameters.Number<long>(
        "--iterations",
        "n",
        "A budget of search moves for each thread. With --threads 1, the same seed and budget give the same plan.",
        "a whole number, 0 or more",
        count => count >= 0);

    public static Command Create(Terminal terminal) => new SolveCommand(terminal).Define();

    private Command Define()
    {
        var command = new Command("solve", "Find a plan, and prove how far from the best it can be. Ctrl-C keeps the best so far.")
        {
            input.Path, output, timeLimit, method.Name, method.Solver, method.Settings, method.Start,
            seed, threads, iterations, input.Options,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var files = new OutputFiles<SolveResult>(parsed.GetValue(output) ?? [], parsed.GetRequiredValue(input.Path), Writers);
        var problem = input.Read(parsed, terminal);
        var interrupt = terminal.CatchInterrupts();
        var result = Solve(problem, Options(parsed, problem, files.Paths.Count), interrupt);
        var written = files.Write(result, terminal);
        ResultView.Show(new Page(terminal), problem, result, interrupt.IsCancellationRequested, written ? files.Paths : []);
        return !written ? ExitCode.BadInput : result.Schedule is null ? ExitCode.NoValidSchedule : ExitCode.Success;
    }

    private SolveOptions Options(ParseResult parsed, Problem problem, int files)
    {
        var defaults = method.Read(parsed);
        var limit = TimeBudget.Limit(parsed.GetValue(timeLimit), parsed.GetValue(iterations));
        return defaults with
        {
            Seed = parsed.GetValue(seed) ?? defaults.Seed,
            Threads = parsed.GetValue(threads) ?? defaults.Threads,
            Iterations = parsed.GetValue(iterations),
            TimeLimit = TimeBudget.ForSolver(limit, terminal.Age(), problem.Jobs.Sum(job => job.Operations.Length), files),
        };
    }

    private SolveResult Solve(Problem problem, SolveOptions options, CancellationToken interrupt)
    {
        using var progress = terminal.ErrorIsScreen ? new ProgressLine(terminal.Error) : null;
        return MethodInput.Checked(() => Solver.Solve(problem, options, progress, interrupt));
    }
}
