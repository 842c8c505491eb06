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

    private readonly Option<string> method = new("--method")
    {
        HelpName = "name",
        Description = "The method to run. By default Kiln chooses.",
    };

    private readonly Option<double?> timeLimit = Parameters.Number<double>(
        "--time-limit",
        "seconds",
        "A limit on the whole run, reading and writing included. By default 10, or none with --iterations.",
        "a number of seconds above 0, such as 2.5",
        seconds => seconds > 0);

    private readonly Option<int?> seed = Parameters.Number<int>(
        "--seed", "n", "Seeds every random choice. By default 0.", "a whole number of up to 9 digits", _ => true);

    private readonly Option<int?> threads = Parameters.Number<int>(
        "--threads", "n", "How many threads may work at once. By default one for each core.", "a whole number above 0", count => count > 0);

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
            input.Path, output, timeLimit, method, seed, threads, iterations, input.Format,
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
        var defaults = new SolveOptions();
        var limit = TimeBudget.Limit(parsed.GetValue(timeLimit), parsed.GetValue(iterations));
        return defaults with
        {
            Method = parsed.GetValue(method),
            Seed = parsed.GetValue(seed) ?? defaults.Seed,
            Threads = parsed.GetValue(threads) ?? defaults.Threads,
            Iterations = parsed.GetValue(iterations),
            TimeLimit = TimeBudget.ForSolver(limit, terminal.Age(), problem.Jobs.Sum(job => job.Operations.Length), files),
        };
    }

    private SolveResult Solve(Problem problem, SolveOptions options, CancellationToken interrupt)
    {
        using var progress = terminal.ErrorIsScreen ? new ProgressLine(terminal.Error) : null;
        try
        {
            return Solver.Solve(problem, options, progress, interrupt);
        }
        catch (ArgumentException exception) when (exception.ParamName is null)
        {
            // The solver's complaints about its options name no parameter; the runtime's own guards do, and are faults in Kiln.
            throw new UsageException(exception.Message, exception);
        }
    }
}
