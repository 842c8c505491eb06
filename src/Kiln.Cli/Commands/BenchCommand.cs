using System.CommandLine;
using Kiln.Cli.Display;
using Kiln.Cli.Inputs;
using Kiln.Cli.Outputs;
using Kiln.Formats.Bench;
using Kiln.Running;
using Kiln.Solving;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln bench</c>: runs a folder of problems over methods and seeds, against their best-known values.</summary>
internal sealed class BenchCommand(Terminal terminal)
{
    private readonly Argument<string> folder = Parameters.File("folder", "A folder of problem files. Its subfolders count too.");
    private readonly Option<string[]> output = Parameters.Out("Write a row for each run to this .csv file.");
    private readonly SearchInput search = new("each run, without reading");
    private readonly Option<string[]> names = Parameters.Methods(byDefault: "auto, Kiln's own");
    private readonly Option<int?> seeds = Parameters.Count("--seeds", "Run with each of the seeds from 0 to n - 1. By default 1.");
    private readonly Option<int?> every = Parameters.Count("--every", "Run only every n-th problem, beginning with the first.");
    private readonly Option<string> only = new("--only") { HelpName = "text", Description = "Run only files whose path contains this." };

    private readonly Option<string> best = new("--best-known")
    {
        HelpName = "file",
        Description = $"A CSV table with the columns file and best_known. By default the folder's {BestKnown.DefaultName}, if it has one.",
    };

    public static Command Create(Terminal terminal) => new BenchCommand(terminal).Define();

    private static int Outcome(List<BenchRow> rows, bool written) =>
        rows.Exists(row => row.Status == BenchStatus.Failed) ? ExitCode.InternalError
        : rows.Exists(row => row.Status == BenchStatus.Unreadable) ? ExitCode.BadInput
        : ExitCode.Of(written, rows.Exists(row => row.Objective is not null));

    private Command Define()
    {
        var command = new Command("bench", "Run a folder of problems against their best-known values. Ctrl-C keeps the finished runs.")
        {
            folder, output, search.TimeLimit, names, seeds, search.Threads, best, only, every,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var root = parsed.GetRequiredValue(folder);
        var tablePath = parsed.GetValue(best) ?? Path.Join(root, BestKnown.DefaultName);
        var table = parsed.GetValue(best) is not null || File.Exists(tablePath) ? new BestKnown(tablePath) : null;
        var methods = (parsed.GetValue(names) ?? []).DefaultIfEmpty().Select(name => Methods.Find(name).Name).Distinct();
        var runner = new BenchRunner([.. methods], parsed.GetValue(seeds) ?? 1, search.Read(parsed), table);
        var results = new OutputFiles<List<BenchRow>>(
            terminal, parsed.GetValue(output) ?? [], FileFormats.Runs, new InputFile(tablePath, "the best-known values"));
        var files = BenchFolder.Problems(root, parsed.GetValue(only) ?? "", table, PassOver);
        files = [.. files.Where((_, index) => index % (parsed.GetValue(every) ?? 1) == 0)];
        var planned = files.Count * runner.RunsPerFile;
        var rows = RunAll(runner, files, planned, results);
        if (rows.Count == 0)
        {
            return terminal.GiveUp();
        }

        var saved = results.Write(rows, isCostly: true);
        terminal.Complain(rows.Where(row => row.Status is BenchStatus.Unreadable or BenchStatus.Failed).Select(row => row.Note).Distinct());
        BenchView.Show(results.Page, rows, planned, saved);
        return Outcome(rows, saved.IsComplete);
    }

    private void PassOver(BenchFile file) => terminal.Complain($"note: passed over {file.Name}, which is in no format that Kiln knows");

    private List<BenchRow> RunAll(BenchRunner runner, List<BenchFile> files, long planned, OutputFiles<List<BenchRow>> results)
    {
        var (rows, interrupt) = (new List<BenchRow>(), terminal.CatchInterrupts());
        using var progress = ProgressLine.Start(terminal, elapsed => BenchView.Bar(rows.Count, planned, elapsed));
        foreach (var file in files.TakeWhile(_ => !interrupt.IsCancellationRequested))
        {
            // Even a process that is killed then leaves a whole file of the finished problems.
            if (rows.Count > 0)
            {
                results.WriteSoFar(rows);
            }

            rows.AddRange(runner.Run(file, interrupt));
        }

        return rows;
    }
}
