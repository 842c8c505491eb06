using System.Diagnostics;
using System.Text;
using Kiln.Validation;

namespace Kiln.Cli;

/// <summary>All that a command knows of the process that it runs in, so that tests can stand in for it.</summary>
/// <param name="Out">Results.</param>
/// <param name="Error">Progress, notes and errors.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error)
{
    public bool OutIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    public bool ShowsTraces { get; init; }

    /// <summary>How long the process has been running.</summary>
    public Func<TimeSpan> Age { get; init; } = () => TimeSpan.Zero;

    /// <summary>Makes Ctrl-C and SIGTERM cancel the token that it returns, where they would otherwise end the process.</summary>
    public Func<CancellationToken> CatchInterrupts { get; init; } = () => CancellationToken.None;

    /// <summary>Makes a private folder for a result that could not be written in its place.</summary>
    public Func<string> MakeSpareFolder { get; init; } = () => Directory.CreateTempSubdirectory("kiln-").FullName;

    public static Terminal OfProcess()
    {
        var began = Stopwatch.GetTimestamp();
        var capable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        UseUnicode();

        // Console.Out flushes at every write, which a pipe or a file does not need.
        return new(Console.IsOutputRedirected ? Utf8(Console.OpenStandardOutput(), autoFlush: false) : Console.Out, Console.Error)
        {
            OutIsScreen = capable && !Console.IsOutputRedirected,
            ErrorIsScreen = capable && !Console.IsErrorRedirected,
            ShowsTraces = Environment.GetEnvironmentVariable("KILN_DEBUG") == "1",
            Age = () => AgeOfProcess(Stopwatch.GetElapsedTime(began)),
            CatchInterrupts = Interrupts.Catch,
        };
    }

    /// <summary>A failure of standard error must not cost the work, and one of standard output must say what failed.</summary>
    public Terminal Guarded() => this with
    {
        // Tables are coloured only on the console's own writer.
        Out = OutIsScreen ? Out : new GuardedWriter(
            Out, failure => throw new IOException($"cannot write to standard output: {failure.Message}", failure)),
        Error = new GuardedWriter(Error, _ => { }),
    };

    /// <summary>Writes each message as one line of standard error.</summary>
    public void Complain(params IEnumerable<string> messages)
    {
        foreach (var message in messages)
        {
            Error.WriteLine($"kiln: {message.Visible()}");
        }
    }

    /// <summary>Ends a command that was interrupted with nothing to show, which is no reason to replace an earlier result.</summary>
    public int GiveUp()
    {
        Complain("interrupted before there was a result; no file was changed");
        return ExitCode.Interrupted;
    }

    /// <summary>Names are shown in any script, and a pipe or a file gets UTF-8 whatever the locale.</summary>
    private static void UseUnicode()
    {
        if (OperatingSystem.IsWindows())
        {
            // UTF-16 goes to the console directly, while UTF-8 would change its code page for the programs that follow.
            Console.OutputEncoding = Encoding.Unicode;
            if (Console.IsOutputRedirected)
            {
                Console.SetOut(Utf8(Console.OpenStandardOutput(), autoFlush: true));
            }
        }

        if (Console.IsErrorRedirected)
        {
            Console.SetError(Utf8(Console.OpenStandardError(), autoFlush: true));
        }
    }

    private static StreamWriter Utf8(Stream stream, bool autoFlush) => new(stream, new UTF8Encoding(false)) { AutoFlush = autoFlush };

    /// <summary>The system's start time is trusted only so far: the clock may be set, or a script may have become this process.</summary>
    private static TimeSpan AgeOfProcess(TimeSpan sinceMain)
    {
        using var process = Process.GetCurrentProcess();
        var startUp = DateTime.UtcNow - process.StartTime.ToUniversalTime() - sinceMain;
        return sinceMain + TimeSpan.FromSeconds(Math.Clamp(startUp.TotalSeconds, 0.05, 1));
    }
}
