using System.Diagnostics;
using Kiln.Formats;

namespace Kiln.Cli.Display;

/// <summary>One line that is redrawn while the solver runs, and wiped afterwards. The solver's threads never wait for the screen.</summary>
internal sealed class ProgressLine : IProgress<SolveProgress>, IDisposable
{
    /// <summary>A line that wrapped could not be redrawn.</summary>
    private const int Width = 76;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly TextWriter screen;
    private readonly Func<SolveProgress?, TimeSpan, string> describe;
    private readonly Timer timer;
    private readonly Lock gate = new();
    private readonly long began = Stopwatch.GetTimestamp();
    private volatile SolveProgress? latest;
    private int drawn;
    private bool ended;

    private ProgressLine(TextWriter screen, Func<SolveProgress?, TimeSpan, string> describe)
    {
        this.screen = screen;
        this.describe = describe;
        timer = new(_ => Draw(), null, Interval, Interval);
    }

    /// <summary>A line that tells of the solver's last report; null if there is no screen.</summary>
    public static ProgressLine? Start(Terminal terminal, LoadedProblem loaded) =>
        terminal.ErrorIsScreen ? new(terminal.Error, (progress, elapsed) => Describe(loaded, progress, elapsed)) : null;

    /// <summary>A line that is made from the time so far; null if there is no screen.</summary>
    public static ProgressLine? Start(Terminal terminal, Func<TimeSpan, string> describe) =>
        terminal.ErrorIsScreen ? new(terminal.Error, (_, elapsed) => describe(elapsed)) : null;

    public void Report(SolveProgress value) => latest = value;

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            ended = true;

            // Two more columns, for the "^C" that the terminal echoes.
            screen.Write(drawn == 0 ? "" : $"\r{new string(' ', drawn + 2)}\r");
        }
    }

    private static string Describe(LoadedProblem loaded, SolveProgress? progress, TimeSpan elapsed)
    {
        var state = progress is not { Objective: { } best, LowerBound: { } bound, Gap: { } gap } ? "looking for a first plan"
            : loaded.IsInRealTime() ? $"best so far: {Label(loaded)} {loaded.ScoreOf(best)}"
            : $"gap {Words.Gap(gap)}  best {loaded.ScoreOf(best)}  bound {loaded.ScoreOf(bound)}";
        var line = $"{Words.Seconds(elapsed)}  {state}";
        var hinted = $"{line}  (Ctrl-C keeps the best)";
        return hinted.Length <= Width ? hinted : line.Length <= Width ? line : line[..line.LastIndexOf("  ", StringComparison.Ordinal)];
    }

    private static string Label(LoadedProblem loaded) =>
        loaded.Problem.Objective.Levels[0] is [{ Weight: 1 } only] ? loaded.NameOf(only.Term).ToLowerInvariant() : "score";

    private void Draw()
    {
        lock (gate)
        {
            if (!ended)
            {
                var line = describe(latest, Stopwatch.GetElapsedTime(began)).PadRight(drawn);
                drawn = line.Length;
                screen.Write($"\r{line}");
            }
        }
    }
}
