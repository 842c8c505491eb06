using System.CommandLine;
using Kiln.Cli.Display;
using Kiln.Cli.Inputs;
using Kiln.Cli.Outputs;
using Kiln.Formats;
using Kiln.Planning;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln promise</c>: says when an order can be finished without making another one late.</summary>
internal sealed class PromiseCommand(Terminal terminal)
{
    private readonly ProblemInput input = new();
    private readonly GoalInput goal = new();
    private readonly ReplanInput replan = new();
    private readonly MethodInput method = new();
    private readonly SearchInput search = new("the whole run, reading and writing included");

    private readonly Option<string> order = new("--order")
    {
        HelpName = "id",
        Description = "The order to ask about. It must be in the problem.",
        Required = true,
    };

    private readonly Option<string[]> output = Parameters.Out(
        "Write the plan that keeps the promise to this file: .xlsx, .html, .svg, .csv or .json. May be repeated.");

    public static Command Create(Terminal terminal) => new PromiseCommand(terminal).Define();

    private Command Define()
    {
        var command = new Command("promise", "Say when an order can be finished without making another one late, and what that would move.")
        {
            input.Path, order, output, search.TimeLimit, goal.Option, method.Start, replan.Now, replan.Freeze,
            search.Seed, search.Threads, input.Options,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var id = parsed.GetRequiredValue(order);
        var paths = parsed.GetValue(output) ?? [];
        var files = new OutputFiles<Solved>(terminal, paths, FileFormats.Plans, input.File(parsed), method.StartFile(parsed));
        Schedule? start = null;
        var loaded = input.Load(parsed, terminal, read =>
        {
            var left = search.Seconds(parsed) - terminal.Age().TotalSeconds;
            var earlier = method.ReadStart(parsed);
            (var problem, start) = replan.Apply(parsed, goal.Apply(parsed, read), earlier, TimeBudget.ForReplan(left));
            return Promise.KeepAside(problem, earlier, id);
        });
        if (Promise.FaultOf(loaded, id) is { } fault)
        {
            throw new UsageException($"--order: {fault}");
        }

        var interrupt = terminal.CatchInterrupts();
        var operations = loaded.Problem.Jobs.Sum(job => job.Operations.Length);
        var used = terminal.Age() + TimeBudget.ForReports(paths, operations);
        var limit = TimeBudget.ForSolver(search.Seconds(parsed), used, operations, paths.Length);
        var promise = Promise.Find(loaded, id, search.Read(parsed) with { Start = start, TimeLimit = limit }, interrupt);
        if (interrupt.IsCancellationRequested && promise.Finish is null)
        {
            return terminal.GiveUp();
        }

        var saved = files.Write(new(loaded, promise.Result), isCostly: promise.Finish is not null);
        PromiseView.Show(files.Page, loaded, promise, paths is [] ? null : saved);
        return ExitCode.Of(saved.IsComplete, promise.Finish is not null);
    }
}
