using System.Collections.Concurrent;
using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;

namespace Kiln.Server.Isolation;

/// <summary>The life of a solver process: it carries out requests until their pipe ends, as it does when its parent dies.</summary>
internal static class SolverChild
{
    /// <summary>The hidden command of <c>kiln</c> that leads here.</summary>
    public const string Command = "solver-process";

    /// <summary>After a longer solve a new process costs next to nothing, and ends any native thread that was left behind.</summary>
    private const double LongestBeforeReuse = 3;

    private const long MostBytesForReuse = 400_000_000;

    /// <param name="pipes">The inherited handles of the pipes for requests and for replies, with a comma between them.</param>
    public static void Run(string pipes)
    {
        // Ctrl-C and a service manager signal the whole group. The parent then asks for the best plan, and must get it.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = true);
        var handles = pipes.Split(',');
        using var replies = new StreamWriter(new AnonymousPipeClientStream(PipeDirection.Out, handles[1])) { AutoFlush = true };
        using var requests = new BlockingCollection<(string Line, CancellationToken Stop)>();
        new Thread(() => Listen(handles[0], requests)) { IsBackground = true }.Start();
        foreach (var (line, stop) in requests.GetConsumingEnumerable())
        {
            Send(CarryOut(Wire.Read<SolveRequest>(line), Send, stop));
        }

        void Send(SolveReply reply) => replies.WriteLine(Wire.Write(reply));
    }

    private static SolveReply CarryOut(SolveRequest request, Action<SolveReply> send, CancellationToken stop)
    {
        try
        {
            var clock = Stopwatch.StartNew();
            var solver = new RequestSolver(request, better => send(new() { IsProgress = true, Found = better }));

            // The problem is read, so the parent can start the clock.
            send(new() { IsProgress = true });
            var found = solver.Solve(stop);
            var isFit = clock.Elapsed.TotalSeconds < LongestBeforeReuse && Environment.WorkingSet < MostBytesForReuse;
            return new() { Found = found, IsReusable = isFit };
        }
        catch (Exception exception)
        {
            return new() { Error = exception.Message };
        }
    }

    private static void Listen(string pipe, BlockingCollection<(string, CancellationToken)> requests)
    {
        using var input = new StreamReader(new AnonymousPipeClientStream(PipeDirection.In, pipe));
        CancellationTokenSource? current = null;
        while (input.ReadLine() is { } line)
        {
            if (line is "")
            {
                _ = current?.CancelAsync();
            }
            else
            {
                current = new();
                requests.Add((line, current.Token));
            }
        }

        // Not an orderly exit, which a native solver that hangs could hold up.
        Process.GetCurrentProcess().Kill();
    }
}
