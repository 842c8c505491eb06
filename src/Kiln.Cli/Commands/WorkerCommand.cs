using System.CommandLine;
using Kiln.Cli.Inputs;
using Kiln.Server;
using Kiln.Server.Hosting;
using Kiln.Server.Isolation;

namespace Kiln.Cli.Commands;

/// <summary><c>kiln worker</c>: solves runs from a shared queue. Also the hidden command that each solve runs in.</summary>
internal static class WorkerCommand
{
    public static Command Create(Terminal terminal)
    {
        var work = new WorkerInput();
        var command = new Command("worker", "Solve the runs that \"kiln serve --database\" queues, on this or another machine.")
        {
            work.Options,
        };
        command.SetAction(parsed => WorkerInput.Host(() => Run(work, parsed, terminal)));
        return command;
    }

    public static Command CreateSolverProcess()
    {
        var pipe = new Argument<string>("pipe");
        var command = new Command(SolverChild.Command) { pipe };
        command.Hidden = true;
        command.SetAction(parsed => SolverChild.Run(parsed.GetRequiredValue(pipe)));
        return command;
    }

    private static void Run(WorkerInput work, ParseResult parsed, Terminal terminal)
    {
        var options = new ServerOptions
        {
            Database = work.Database(parsed) ?? throw new UsageException("A worker needs the server's --database, or KILN_DATABASE."),
            Workers = work.Workers(parsed) is > 0 and var count ? count : throw new UsageException("A worker needs --workers above 0."),
            Threads = work.Threads(parsed),
        };
        Hosts.Work(options, terminal.OutIsScreen, place => terminal.Complain($"working on the runs in {place}"));
    }
}
