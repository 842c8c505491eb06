using System.CommandLine;
using System.CommandLine.Invocation;
using Kiln.Cli.Commands;
using Kiln.Formats;

namespace Kiln.Cli;

/// <summary>Lists the commands, and turns whatever goes wrong in them into a message and an exit code.</summary>
internal static class Program
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            var code = Invoke(arguments, terminal);
            terminal.Out.Flush();
            return code;
        }
        catch (Exception exception)
        {
            return Report(exception, terminal);
        }
    }

    /// <summary>Exits rather than returns, so that a solver thread which overran cannot keep the process alive.</summary>
    private static void Main(string[] arguments)
    {
        if (arguments is ["solve" or "check" or "compare", ..])
        {
            Rehearsal.Start();
        }

        Environment.Exit(Run(arguments, Terminal.OfProcess()));
    }

    private static int Invoke(string[] arguments, Terminal terminal)
    {
        var root = new Command("kiln", "Plans ovens, furnaces and whole job shops, and proves how good the plan is.")
        {
            SolveCommand.Create(terminal),
            CheckCommand.Create(terminal),
            NewCommand.Create(terminal),
            ConvertCommand.Create(terminal),
            MethodsCommand.Create(terminal),
            CompareCommand.Create(terminal),
            ExportCommand.Create(terminal),
            GenerateCommand.Create(terminal),
            ParetoCommand.Create(terminal),
            BenchCommand.Create(terminal),
            ServeCommand.Create(terminal),
            WorkerCommand.Create(terminal),
            WorkerCommand.CreateSolverProcess(),
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
        };

        // A file's name may begin with "@", so that sign does not introduce a file of arguments.
        var parsed = root.Parse(arguments is [] ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            var command = parsed.CommandResult.Command == root ? "kiln" : $"kiln {parsed.CommandResult.Command.Name}";
            terminal.Complain([.. parsed.Errors.Select(error => error.Message), $"See \"{command} --help\"."]);
            return ExitCode.BadInput;
        }

        var output = arguments is [] ? terminal.Error : terminal.Out;
        var code = parsed.Invoke(new() { Output = output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        return arguments is [] ? ExitCode.BadInput : code;
    }

    private static int Report(Exception exception, Terminal terminal)
    {
        var expected = exception is InputException or UsageException or InvalidOptionsException or UnsupportedProblemException
            or PlatformNotSupportedException or IOException or UnauthorizedAccessException;
        terminal.Complain(exception switch
        {
            InputException input => input.Errors.Select(error => error.ToString()),
            _ when expected => [exception.Message],
            _ => [$"internal error ({exception.GetType().Name}): {exception.Message} Set KILN_DEBUG=1 to see where."],
        });
        if (terminal.ShowsTraces)
        {
            terminal.Complain(exception.ToString().Split(Environment.NewLine));
        }

        return expected ? ExitCode.BadInput : ExitCode.InternalError;
    }
}
