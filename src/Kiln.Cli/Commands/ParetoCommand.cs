using System.CommandLine;
using Kiln.Cli.Display;
using Kiln.Cli.Inputs;
using Kiln.Cli.Outputs;
using Kiln.Validation;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln pareto</c>: finds the trade-off between two terms, shows it and saves its plans.</summary>
internal sealed class ParetoCommand(Terminal terminal)
{
    private static readonly string[] Names = [.. Terms.All.Select(term => term.Name())];

    private readonly ProblemInput input = new();
    private readonly SearchInput search = new("the whole run, reading and writing included");

    private readonly Option<string> terms = new("--terms")
    {
        HelpName = "a,b",
        Required = true,
        Description = $"The two terms to trade, with a comma between them: {string.Join(", ", Names)}.",
    };

    private readonly Option<string> output = new(Parameters.OutName, "-o")
    {
        HelpName = "folder",
        Description = $"Write a .json file for each plan, {FrontFolder.Table} and the chart {FrontFolder.Chart} to this folder.",
    };

    public static Command Create(Terminal terminal) => new ParetoCommand(terminal).Define();

    private static Term TermNamed(string name) => Array.IndexOf(Names, name) is >= 0 and var index
        ? Terms.All[index]
        : throw new UsageException($"--terms: there is no term {name.Quoted()}{Suggestions.HintOrChoices(name, Names)}");

    private Command Define()
    {
        var command = new Command("pareto", "Find the plans that trade one aim against another. Ctrl-C keeps those found so far.")
        {
            input.Path, terms, output, search.TimeLimit, search.Seed, search.Threads, input.Options,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var names = parsed.GetRequiredValue(terms).Split(',', StringSplitOptions.TrimEntries);
        var (first, second) = names is [var one, var other] && one != other
            ? (TermNamed(one), TermNamed(other))
            : throw new UsageException("--terms takes two different terms with a comma between them, such as makespan,maxTardiness.");
        var folder = parsed.GetValue(output) is { } path ? new FrontFolder(terminal, path, input.File(parsed)) : null;
        var loaded = input.Load(parsed, terminal);
        var interrupt = terminal.CatchInterrupts();
        var front = Solve(loaded.Problem, first, second, parsed, interrupt);
        if (interrupt.IsCancellationRequested && front is { Points: [], IsComplete: false })
        {
            return terminal.GiveUp();
        }

        var saved = folder?.Write(front, loaded.WarningsWith(front.Points.Select(point => point.Result)));
        FrontView.Show(new Page(terminal), loaded, front, saved);
        return ExitCode.Of(saved?.IsComplete ?? true, !front.Points.IsEmpty);
    }

    private ParetoFront Solve(Problem problem, Term first, Term second, ParseResult parsed, CancellationToken interrupt)
    {
        var shared = search.Read(parsed);
        var options = new ParetoOptions
        {
            Seed = shared.Seed,
            Threads = shared.Threads,
            TimeLimit = TimeBudget.ForSolver(search.Seconds(parsed), terminal.Age(), operations: 0, files: 0),
            SavesPoints = parsed.GetValue(output) is not null,
        };
        using var progress = ProgressLine.Start(terminal, elapsed => $"{Words.Seconds(elapsed)}  (Ctrl-C keeps the plans found so far)");
        return ParetoSolver.Solve(problem, first, second, options, interrupt);
    }
}
