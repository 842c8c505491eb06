using System.Diagnostics;
using System.Runtime.InteropServices;
using Kiln.Formats.Saving;

namespace Kiln.Cli;

/// <summary>
/// Ctrl-C, SIGTERM and a closed terminal. They end the process, without leaving a temporary file, unless a command has asked to
/// <see cref="Catch"/> the first.
/// </summary>
internal static class Interrupts
{
    /// <summary>SIGXFSZ, on Linux and macOS alike.</summary>
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    /// <summary>Launchers pass a signal on although their child has had it too, so one that follows this closely is the same.</summary>
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    /// <summary>Windows ends the process of a closed window when the handler returns, or else after five seconds.</summary>
    private static readonly TimeSpan WindowsGrace = TimeSpan.FromSeconds(4);

    private static readonly CancellationTokenSource Stop = new();
    private static readonly Stopwatch SinceFirst = new();

    /// <summary>A registration ends when it is collected.</summary>
    private static readonly List<PosixSignalRegistration> Registrations = [];

    private static volatile bool isCaught;

    public static void Watch()
    {
        foreach (var signal in new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT })
        {
            Registrations.Add(PosixSignalRegistration.Create(signal, Handle));
        }

        if (!OperatingSystem.IsWindows())
        {
            // The write then fails as on a full disk.
            Registrations.Add(PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true));
        }
    }

    /// <summary>Turns the first signal into a request to stop, for the rest of the process's life.</summary>
    public static CancellationToken Catch()
    {
        isCaught = true;
        return Stop.Token;
    }

    private static void Handle(PosixSignalContext context)
    {
        if (isCaught && context.Signal != PosixSignal.SIGQUIT && IsFirst())
        {
            context.Cancel = true;
            Stop.Cancel();
            if (!OperatingSystem.IsWindows() || context.Signal == PosixSignal.SIGINT)
            {
                return;
            }

            Thread.Sleep(WindowsGrace);
        }

        TemporaryFiles.OfProcess.Abandon();
    }

    private static bool IsFirst()
    {
        lock (SinceFirst)
        {
            SinceFirst.Start();
            return SinceFirst.Elapsed < Echo;
        }
    }
}
