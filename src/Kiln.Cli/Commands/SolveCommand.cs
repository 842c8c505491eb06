using System.CommandLine;
using Kiln.Cli.Display;
using Kiln.Cli.Inputs;
using Kiln.Cli.Outputs;
using Kiln.Formats;
using Kiln.Planning;
using Kiln.Planning.SettingAside;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln solve</c>: finds a plan, writes it and shows it.</summary>
internal sealed class SolveCommand(Terminal terminal)
{
    private readonly ProblemInput input = new();
    private readonly GoalInput goal = new();
    private readonly ReplanInput replan = new();
    private readonly FloorInput floor = new();
    private readonly MethodInput method = new();
    private readonly SearchInput search = new("the whole run, reading and writing included");

    private readonly Option<string[]> output = Parameters.Out(
        "Write the plan to this file: load lists (.xlsx), a chart (.html, .svg), a table (.csv), or .json for replanning and checking. "
        + "May be repeated.");

    private readonly Option<long?> iterations = Parameters.Number<long>(
        "--iterations",
        "n",
        "Stop after this many search moves for each thread, not by the clock. With --threads 1, every run gives the same plan.",
        "a whole number, 0 or more",
        count => count >= 0);

    private readonly Option<bool> setAside = new("--set-aside")
    {
        Description = "If the orders cannot all be planned, set those at fault aside with their reasons, and plan the rest.",
    };

    public static Command Create(Terminal terminal) => new SolveCommand(terminal).Define();

    private Command Define()
    {
        var command = new Command("solve", "Find a plan, and prove how far from the best it can be. Ctrl-C keeps the best so far.")
        {
            input.Path, output, search.TimeLimit, goal.Option, method.Start, replan.Now, replan.Freeze, replan.Afresh,
            setAside, floor.Lists, floor.ProgressSheet, method.Name, method.Solver, method.Settings,
            search.Seed, search.Threads, iterations, input.Options,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var paths = parsed.GetValue(output) ?? [];
        var files = new OutputFiles<Solved>(terminal, paths, FileFormats.Plans, input.File(parsed), method.StartFile(parsed));
        var progressSheet = floor.ProgressFile(parsed, terminal, paths, input.File(parsed), method.StartFile(parsed));
        Schedule? start = null;
        var loaded = input.Load(parsed, terminal, read =>
        {
            var left = search.Seconds(parsed, parsed.GetValue(iterations)) - terminal.Age().TotalSeconds;
            var earlier = method.ReadStart(parsed);
            (var problem, start) = replan.Apply(parsed, goal.Apply(parsed, read), earlier, TimeBudget.ForReplan(left));
            return problem;
        });
        var period = floor.Period(parsed, loaded);
        var interrupt = terminal.CatchInterrupts();
        var options = Options(parsed, loaded.Problem, start, paths);
        options = loaded.Replan?.Steer(options) ?? options;
        (loaded, var result) = parsed.GetValue(setAside)
            ? Triage.Solve(loaded, options, (rest, run) => Solve(rest, run, interrupt), interrupt)
            : (loaded, Solve(loaded, options, interrupt));
        var interrupted = interrupt.IsCancellationRequested;
        if (interrupted && result.Status == SolveStatus.Unknown)
        {
            return terminal.GiveUp();
        }

        var solved = new Solved(loaded, result, period);
        var saved = files.Write(solved, isCostly: result.Schedule is not null).And(progressSheet.Write(solved));
        ResultView.Show(files.Page, loaded, result, interrupted, saved is { Paths: [], IsComplete: true } && paths is [] ? null : saved);
        if (result.Status == SolveStatus.Infeasible && !parsed.GetValue(setAside) && loaded.Problem.OrderIds().Count() > 1)
        {
            files.Page.Line("With --set-aside, Kiln leaves out the orders at fault and plans the rest.");
        }

        return ExitCode.Of(saved.IsComplete, result.Schedule is not null);
    }

    private SolveOptions Options(ParseResult parsed, Problem problem, Schedule? start, string[] paths)
    {
        var limit = search.Seconds(parsed, parsed.GetValue(iterations));
        var operations = problem.Jobs.Sum(job => job.Operations.Length);
        var forReports = TimeBudget.ForReports(paths, operations);
        if (forReports.TotalSeconds > limit / 2)
        {
            terminal.Complain($"note: {Words.Seconds(forReports)} of --time-limit are kept for writing; raise it to search longer");
        }

        return method.Read(parsed, search.Read(parsed), start) with
        {
            Iterations = parsed.GetValue(iterations),
            TimeLimit = TimeBudget.ForSolver(limit, terminal.Age() + forReports, operations, paths.Length),
        };
    }

    private SolveResult Solve(LoadedProblem loaded, SolveOptions options, CancellationToken interrupt)
    {
        using var progress = ProgressLine.Start(terminal, loaded);
        return Solver.Solve(loaded.Problem, options, progress, interrupt);
    }
}
