using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Reflection;
using Kiln.Cli.Commands;
using Kiln.Cli.Inputs;
using Kiln.Formats;

namespace Kiln.Cli;

/// <summary>Lists the commands, and turns whatever goes wrong in them into a message and an exit code.</summary>
internal static class Program
{
    private const string Description = "Plans ovens, furnaces and whole job shops, and proves how good the plan is.\n"
        + "To begin: \"kiln new shop.xlsx\", then \"kiln solve shop.xlsx --out plan.html\".";

    public static int Run(string[] arguments, Terminal terminal)
    {
        terminal = terminal.Guarded();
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
        if (arguments is ["solve" or "promise" or "check" or "compare", ..])
        {
            WarmUp.Start();
        }

        Interrupts.Watch();
        Environment.Exit(Run(arguments, Terminal.OfProcess()));
    }

    private static int Invoke(string[] arguments, Terminal terminal)
    {
        var root = Commands(terminal);

        // A file's name may begin with "@", so that sign does not introduce a file of arguments.
        var parsed = root.Parse(
            arguments is [] or ["help", ..] ? [.. arguments.Skip(1), "--help"] : arguments,
            new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (Mistakes.In(parsed) is [_, ..] mistakes)
        {
            var command = parsed.CommandResult.Command == root ? "kiln" : $"kiln {parsed.CommandResult.Command.Name}";
            terminal.Complain([.. mistakes, $"See \"{command} --help\"."]);
            return ExitCode.BadInput;
        }

        var output = arguments is [] ? terminal.Error : terminal.Out;
        var code = parsed.Invoke(new() { Output = output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        return arguments is [] ? ExitCode.BadInput : code;
    }

    private static Command Commands(Terminal terminal) => new("kiln", Description)
    {
        NewCommand.Create(terminal),
        SolveCommand.Create(terminal),
        PromiseCommand.Create(terminal),
        CheckCommand.Create(terminal),
        ConvertCommand.Create(terminal),
        ParetoCommand.Create(terminal),
        ServeCommand.Create(terminal),
        WorkerCommand.Create(terminal),
        MethodsCommand.Create(terminal),
        CompareCommand.Create(terminal),
        BenchCommand.Create(terminal),
        GenerateCommand.Create(terminal),
        ExportCommand.Create(terminal),
        WorkerCommand.CreateSolverProcess(),
        new HelpOption { Description = "Show this help." },
        new VersionOption { Description = "Show Kiln's version.", Action = new ShowVersion() },
    };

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

    /// <summary>Prints the release, without the commit that the build appends to it.</summary>
    private sealed class ShowVersion : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var version = typeof(Program).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
            parseResult.InvocationConfiguration.Output.WriteLine(version.Split('+')[0]);
            return ExitCode.Success;
        }
    }
}
