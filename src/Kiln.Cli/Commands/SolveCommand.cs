using System.CommandLine;
using Kiln.Cli.Display;
using Kiln.Formats;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln solve</c>: finds a plan, writes it and shows it.</summary>
internal sealed class SolveCommand(Terminal terminal)
{
    private static readonly Dictionary<string, Action<(LoadedProblem Problem, SolveResult Result), Stream>> Writers = new()
    {
        [".json"] = (plan, stream) => ScheduleJson.Write(plan.Problem, plan.Result, stream),
        [".xlsx"] = (plan, stream) => ScheduleFile.Write(plan.Problem, plan.Result, ScheduleFormat.Workbook, stream),
        [".csv"] = (plan, stream) => ScheduleFile.Write(plan.Problem, plan.Result, ScheduleFormat.Csv, stream),
        [".html"] = (plan, stream) => ScheduleFile.Write(plan.Problem, plan.Result, ScheduleFormat.Html, stream),
        [".svg"] = (plan, stream) => ScheduleFile.Write(plan.Problem, plan.Result, ScheduleFormat.Svg, stream),
    };

    private readonly ProblemInput input = new();

    private readonly Option<string[]> output = new("--out", "-o")
    {
        HelpName = "file",
        Description = "Write the plan to this .xlsx, .html, .csv, .svg or .json file; only .json can be replanned. May be repeated.",
    };

    private readonly GoalInput goal = new();
    private readonly ReplanInput replan = new();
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
            input.Path, output, timeLimit, goal.Option, method.Start, replan.Now, replan.Freeze,
            method.Name, method.Solver, method.Settings,
            seed, threads, iterations, input.Options,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var files = new OutputFiles<(LoadedProblem, SolveResult)>(
            parsed.GetValue(output) ?? [], parsed.GetRequiredValue(input.Path), Writers);
        Schedule? start = null;
        var loaded = input.Load(parsed, terminal, read =>
        {
            (var problem, start) = replan.Apply(parsed, goal.Apply(parsed, read), method.ReadStart(parsed));
            return problem;
        });
        var interrupt = terminal.CatchInterrupts();
        var options = Options(parsed, loaded.Problem, start, files.Paths);
        var result = Solve(loaded.Problem, loaded.Replan?.Steer(options) ?? options, interrupt);
        var written = files.Write((loaded, result), terminal);
        ResultView.Show(new Page(terminal), loaded, result, interrupt.IsCancellationRequested, written ? files.Paths : []);
        return !written ? ExitCode.BadInput : result.Schedule is null ? ExitCode.NoValidSchedule : ExitCode.Success;
    }

    private SolveOptions Options(ParseResult parsed, Problem problem, Schedule? start, IReadOnlyList<string> files)
    {
        var defaults = method.Read(parsed, start);
        var limit = TimeBudget.Limit(parsed.GetValue(timeLimit), parsed.GetValue(iterations));
        var operations = problem.Jobs.Sum(job => job.Operations.Length);
        return defaults with
        {
            Seed = parsed.GetValue(seed) ?? defaults.Seed,
            Threads = parsed.GetValue(threads) ?? defaults.Threads,
            Iterations = parsed.GetValue(iterations),
            TimeLimit = TimeBudget.ForSolver(limit, terminal.Age() + TimeBudget.ForReports(files, operations), operations, files.Count),
        };
    }

    private SolveResult Solve(Problem problem, SolveOptions options, CancellationToken interrupt)
    {
        using var progress = terminal.ErrorIsScreen ? new ProgressLine(terminal.Error) : null;
        return Solver.Solve(problem, options, progress, interrupt);
    }
}
