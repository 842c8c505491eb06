using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Kiln.Cli;

/// <summary>Turns the first Ctrl-C or SIGTERM into a request to stop, for the rest of the process's life. A later one ends it.</summary>
internal static class Interrupts
{
    /// <summary>Launchers pass a signal on although their child has had it too, so one that follows this closely is the same.</summary>
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private static readonly CancellationTokenSource Stop = new();
    private static readonly Stopwatch SinceFirst = new();

    /// <summary>A registration ends when it is collected.</summary>
    private static readonly List<PosixSignalRegistration> Registrations = [];

    public static CancellationToken Catch()
    {
        Registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle));
        Registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle));
        return Stop.Token;
    }

    private static void Handle(PosixSignalContext context)
    {
        lock (SinceFirst)
        {
            context.Cancel = SinceFirst.Elapsed < Echo;
            SinceFirst.Start();
        }

        Stop.Cancel();
    }
}
