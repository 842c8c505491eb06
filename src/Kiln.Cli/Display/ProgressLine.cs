using System.Diagnostics;
using Kiln.Instances;

namespace Kiln.Cli.Display;

/// <summary>One line that is redrawn while the solver runs, and wiped afterwards. The solver's threads never wait for the screen.</summary>
internal sealed class ProgressLine : IProgress<SolveProgress>, IDisposable
{
    /// <summary>A line that wrapped could not be redrawn.</summary>
    private const int Width = 76;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly TextWriter screen;
    private readonly Func<TimeSpan, string> describe;
    private readonly Timer timer;
    private readonly Lock gate = new();
    private readonly long began = Stopwatch.GetTimestamp();
    private volatile SolveProgress? latest;
    private int drawn;
    private bool ended;

    /// <param name="screen">Where to draw.</param>
    /// <param name="describe">Makes the line from the time so far; by default it tells of the solver's last report.</param>
    public ProgressLine(TextWriter screen, Func<TimeSpan, string>? describe = null)
    {
        this.screen = screen;
        this.describe = describe ?? (elapsed => Describe(latest, elapsed));
        timer = new(_ => Draw(), null, Interval, Interval);
    }

    public static string Describe(SolveProgress? progress, TimeSpan elapsed)
    {
        var state = progress is { Objective: { } best, LowerBound: { } bound, Gap: { } gap }
            ? $"gap {Words.Gap(gap)}  best {best.Text()}  bound {bound.Text()}"
            : "looking for a first plan";
        var line = $"{Words.Seconds(elapsed)}  {state}";
        var hinted = $"{line}  (Ctrl-C keeps the best)";
        return hinted.Length <= Width ? hinted : line.Length <= Width ? line : line[..line.LastIndexOf("  ", StringComparison.Ordinal)];
    }

    public void Report(SolveProgress value) => latest = value;

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            ended = true;

            // Two more columns, for the "^C" that the terminal echoes.
            Show(drawn == 0 ? "" : $"\r{new string(' ', drawn + 2)}\r");
        }
    }

    private void Draw()
    {
        lock (gate)
        {
            if (!ended)
            {
                var line = describe(Stopwatch.GetElapsedTime(began)).PadRight(drawn);
                drawn = line.Length;
                Show($"\r{line}");
            }
        }
    }

    private void Show(string text)
    {
        try
        {
            screen.Write(text);
        }
        catch (IOException)
        {
            // The terminal has gone, and the plan is still worth finding and writing.
            ended = true;
        }
    }
}
