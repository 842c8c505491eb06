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

    public static Terminal OfProcess()
    {
        var began = Stopwatch.GetTimestamp();
        var capable = Environment.GetEnvironmentVariable("TERM") != "dumb";

        // Console.Out flushes at every write and follows the locale; a pipe or a file gets buffered UTF-8.
        var output = Console.IsOutputRedirected ? new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false)) : Console.Out;
        return new(output, Console.Error)
        {
            OutIsScreen = capable && !Console.IsOutputRedirected,
            ErrorIsScreen = capable && !Console.IsErrorRedirected,
            ShowsTraces = Environment.GetEnvironmentVariable("KILN_DEBUG") == "1",
            Age = () => AgeOfProcess(Stopwatch.GetElapsedTime(began)),
            CatchInterrupts = Interrupts.Catch,
        };
    }

    /// <summary>Writes each message as one line of standard error.</summary>
    public void Complain(params IEnumerable<string> messages)
    {
        foreach (var message in messages)
        {
            Error.WriteLine($"kiln: {message.Visible()}");
        }
    }

    /// <summary>The system's start time is trusted only so far: the clock may be set, or a script may have become this process.</summary>
    private static TimeSpan AgeOfProcess(TimeSpan sinceMain)
    {
        using var process = Process.GetCurrentProcess();
        var startUp = DateTime.UtcNow - process.StartTime.ToUniversalTime() - sinceMain;
        return sinceMain + TimeSpan.FromSeconds(Math.Clamp(startUp.TotalSeconds, 0.05, 1));
    }
}
