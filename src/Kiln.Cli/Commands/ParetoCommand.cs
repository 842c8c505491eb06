using System.CommandLine;
using Kiln.Cli.Display;
using Kiln.Validation;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln pareto</c>: finds the trade-off between two terms, shows it and saves its plans.</summary>
internal sealed class ParetoCommand(Terminal terminal)
{
    private static readonly string[] Names = [.. Terms.All.Select(term => term.Name())];

    private readonly ProblemInput input = new();

    private readonly Option<string> objectives = new("--objectives")
    {
        HelpName = "a,b",
        Required = true,
        Description = $"Two of these terms: {string.Join(", ", Names)}.",
    };

    private readonly Option<string> output = new("--out", "-o")
    {
        HelpName = "folder",
        Description = $"Write a schedule file for each plan, {FrontFolder.Table} and the chart {FrontFolder.Chart} to this folder.",
    };

    private readonly Option<double?> timeLimit = Parameters.Number<double>(
        "--time-limit", "seconds", "A limit on the whole run. By default 10.", "a number of seconds above 0", limit => limit > 0);

    private readonly Option<int?> seed = Parameters.Number<int>(
        "--seed", "n", "Seeds the search.", "a whole number of up to 9 digits", _ => true);

    private readonly Option<int?> threads = Parameters.Number<int>(
        "--threads", "n", "How many threads to use. By default one for each core.", "a whole number above 0", count => count > 0);

    public static Command Create(Terminal terminal) => new ParetoCommand(terminal).Define();

    private static Term TermNamed(string name) => Array.IndexOf(Names, name) is >= 0 and var index
        ? Terms.All[index]
        : throw new UsageException($"--objectives: there is no term {name.Quoted()}{Suggestions.HintOrChoices(name, Names)}");

    private Command Define()
    {
        var command = new Command("pareto", "Find the plans that trade one term against another. Ctrl-C keeps those found so far.")
        {
            input.Path, objectives, output, timeLimit, seed, threads, input.Options,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var names = parsed.GetRequiredValue(objectives).Split(',', StringSplitOptions.TrimEntries);
        var (first, second) = names is [var one, var other] && one != other
            ? (TermNamed(one), TermNamed(other))
            : throw new UsageException("--objectives takes two different terms with a comma between them, such as makespan,maxTardiness.");
        var problem = input.Read(parsed, terminal);
        var path = parsed.GetValue(output);
        var folder = path is null ? null : new FrontFolder(path, parsed.GetRequiredValue(input.Path));
        var front = Solve(problem, first, second, parsed);
        Show(front);
        folder?.Write(front);
        new Page(terminal).Line(path is null
            ? "Nothing was saved; add --out FOLDER for the plans and a chart."
            : $"Wrote {Words.Count(front.Points.Length, "plan", "plans")}, {FrontFolder.Table} and {FrontFolder.Chart} to {path}.");
        return front.Points.IsEmpty ? ExitCode.NoValidSchedule : ExitCode.Success;
    }

    private ParetoFront Solve(Problem problem, Term first, Term second, ParseResult parsed)
    {
        var options = new ParetoOptions
        {
            Seed = parsed.GetValue(seed) ?? 0,
            Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount,
            TimeLimit = TimeBudget.ForSolver(TimeBudget.Limit(parsed.GetValue(timeLimit), null), terminal.Age(), operations: 0, files: 0),
            SavesPoints = parsed.GetValue(output) is not null,
        };
        return ParetoSolver.Solve(problem, first, second, options, terminal.CatchInterrupts());
    }

    private void Show(ParetoFront front)
    {
        var page = new Page(terminal);
        if (!front.Points.IsEmpty)
        {
            page.Table(
                [
                    new("Plan", true), new(front.First.Name(), true), new(front.Second.Name(), true),
                    new("Best under a weighting"), new("Proved"),
                ],
                front.Points.Select(FrontFolder.Row));
        }

        page.Line($"{front.Statement} ({Words.Seconds(front.Elapsed)})");
        foreach (var reason in front.Reasons)
        {
            page.Line(reason);
        }
    }
}
