using System.CommandLine;
using Kiln.Cli.Display;
using Kiln.Formats;
using Kiln.Formats.Bench;
using Kiln.Solving;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln bench</c>: runs a folder of problems over methods and seeds, against their best-known values.</summary>
internal sealed class BenchCommand(Terminal terminal)
{
    private readonly Argument<string> folder = Parameters.File("folder", "A folder of problem files. Its subfolders count too.");
    private readonly Option<double?> timeLimit = Parameters.TimeLimit("A limit for each run, without reading. By default 10.");
    private readonly Option<int?> threads = Parameters.Threads();
    private readonly Option<int?> seeds = Parameters.Count("--seeds", "Run with each of the seeds from 0 to n - 1. By default 1.");
    private readonly Option<int?> every = Parameters.Count("--every", "Run only every n-th problem, beginning with the first.");
    private readonly Option<string> only = new("--only") { HelpName = "text", Description = "Run only files whose path contains this." };

    private readonly Option<string[]> names = new("--method")
    {
        HelpName = "name",
        Description = "A method to run. May be repeated. By default Kiln's own.",
    };

    private readonly Option<string> best = new("--best")
    {
        HelpName = "file",
        Description = $"A CSV table with the columns file and best_known. By default the folder's {BestKnown.DefaultName}, if it has one.",
    };

    private readonly Option<string> output = new("--out", "-o") { HelpName = "file", Description = "Write the runs to this .csv file." };

    public static Command Create(Terminal terminal) => new BenchCommand(terminal).Define();

    private static int Outcome(List<BenchRow> rows, bool written) =>
        rows.Exists(row => row.Status == BenchStatus.Failed) ? ExitCode.InternalError
        : !written || rows.Exists(row => row.Status == BenchStatus.Unreadable) ? ExitCode.BadInput
        : rows.Exists(row => row.Objective is not null) ? ExitCode.Success
        : ExitCode.NoValidSchedule;

    private Command Define()
    {
        var command = new Command("bench", "Run a folder of problems against their best-known values. Ctrl-C keeps the finished runs.")
        {
            folder, output, timeLimit, names, seeds, threads, best, only, every,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var tablePath = parsed.GetValue(best) ?? Path.Join(parsed.GetRequiredValue(folder), BestKnown.DefaultName);
        var table = parsed.GetValue(best) is not null || File.Exists(tablePath) ? new BestKnown(tablePath) : null;
        var runner = Runner(parsed, table);
        var results = Results(parsed.GetValue(output), tablePath);
        var files = Problems(parsed, table);
        var (rows, planned, written) = (new List<BenchRow>(), files.Count * runner.RunsPerFile, true);
        var interrupt = terminal.CatchInterrupts();
        using (terminal.ErrorIsScreen ? new ProgressLine(terminal.Error, elapsed => BenchView.Bar(rows.Count, planned, elapsed)) : null)
        {
            // Written after every problem, so that even a process that is killed leaves a whole file.
            foreach (var file in files.TakeWhile(_ => !interrupt.IsCancellationRequested))
            {
                rows.AddRange(runner.Run(file, interrupt));
                written = rows.Count == 0 || results.Write(rows, terminal);
            }
        }

        terminal.Complain(rows.Where(row => row.Status is BenchStatus.Unreadable or BenchStatus.Failed).Select(row => row.Note).Distinct());
        BenchView.Show(new Page(terminal), rows, planned, written && rows.Count > 0 ? results.Paths : []);
        return Outcome(rows, written);
    }

    private BenchRunner Runner(ParseResult parsed, BestKnown? table)
    {
        var methods = (parsed.GetValue(names) ?? []).DefaultIfEmpty().Select(name => Methods.Find(name).Name).Distinct();
        var options = new SolveOptions
        {
            Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount,
            TimeLimit = TimeBudget.Span(TimeBudget.Limit(parsed.GetValue(timeLimit), iterations: null)),
        };
        return new BenchRunner([.. methods], parsed.GetValue(seeds) ?? 1, options, table);
    }

    private static OutputFiles<List<BenchRow>> Results(string? path, string table) => path is not null && FilePaths.AreSame(path, table)
        ? throw new UsageException($"--out \"{path}\" would overwrite the best-known values; choose another name.")
        : new(path is null ? [] : [path], table, new Dictionary<string, Action<List<BenchRow>, Stream>> { [".csv"] = BenchRow.WriteCsv });

    /// <summary>A file that the table lists is a problem whatever it looks like, so a damaged one is reported, not passed over.</summary>
    private List<BenchFile> Problems(ParseResult parsed, BestKnown? table)
    {
        var (root, text, step) = (parsed.GetRequiredValue(folder), parsed.GetValue(only) ?? "", parsed.GetValue(every) ?? 1);
        var files = BenchFolder.Files(root, text).ToLookup(file => table?.For(file) is not null || BenchFolder.LooksLikeProblem(file));
        terminal.Complain(files[false].Select(file => $"note: passed over {file.Name}, which is in no format that Kiln knows"));
        return files[true].Any()
            ? [.. files[true].Where((_, index) => index % step == 0)]
            : throw new InputException(root, "", $"there is no problem file here{(text == "" ? "" : $" with \"{text}\" in its path")}");
    }
}
