using Kiln.Formats;

namespace Kiln.Cli;

/// <summary>Shares out a limit on the whole process.</summary>
internal static class TimeBudget
{
    public const double DefaultSeconds = 10;

    /// <summary>Over 30 years, and well inside a <see cref="TimeSpan"/>.</summary>
    private const double Unlimited = 1e9;

    private const double LeastForSolving = 0.02;
    private const double ForPrintingAndExit = 0.1;
    private const double ForWritingOneOperation = 1.5e-6;

    /// <summary>The limit that was asked for, or the default, which does not cut a budget of iterations short.</summary>
    public static double Limit(double? seconds, long? iterations) => seconds ?? (iterations is null ? DefaultSeconds : Unlimited);

    /// <summary>What is left of the limit for the solver, after the time used so far and a reserve for writing the files.</summary>
    public static TimeSpan ForSolver(double limit, TimeSpan used, int operations, int files)
    {
        var left = limit - used.TotalSeconds - ForPrintingAndExit - (ForWritingOneOperation * operations * files);
        return Span(limit >= Unlimited ? limit : left);
    }

    /// <summary>A replan may take half of the time that is left to find out what has to give way.</summary>
    public static TimeSpan ForReplan(double secondsLeft) => TimeSpan.FromSeconds(Math.Clamp(secondsLeft / 2, LeastForSolving, Unlimited));

    /// <summary>What the reports among some files take to write, beyond what JSON does.</summary>
    public static TimeSpan ForReports(IEnumerable<string> files, int operations) =>
        TimeSpan.FromSeconds(files.Sum(file => ScheduleFile.FormatOf(file) switch
        {
            ScheduleFormat.Json or null => 0,
            ScheduleFormat.Workbook => 0.8 + (300e-6 * operations),
            _ => 0.2 + (60e-6 * operations),
        }));

    /// <summary>So many seconds as a limit for the solver.</summary>
    public static TimeSpan Span(double seconds) =>
        seconds >= Unlimited ? Timeout.InfiniteTimeSpan : TimeSpan.FromSeconds(Math.Max(LeastForSolving, seconds));
}
