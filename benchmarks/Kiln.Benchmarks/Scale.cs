using System.Diagnostics;
using static System.FormattableString;

namespace Kiln.Benchmarks;

/// <summary>The time to a first plan and the memory that it takes, as problems grow.</summary>
internal static class Scale
{
    private static readonly int[] Sizes = [1000, 10_000, 100_000];

    /// <summary>Each case gets a process of its own, since a process's peak of memory never falls.</summary>
    public static int MeasureAll()
    {
        Console.WriteLine("| Shop | Jobs | Operations | Build (s) | First plan (s) | Checked (s) | Peak memory (MB) |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        var failed = false;
        foreach (var (shop, jobs) in Enum.GetValues<Shop>().SelectMany(_ => Sizes, (shop, jobs) => (shop, jobs)))
        {
            failed |= !OwnProcess.Run("scale", $"{shop}", $"{jobs}");
        }

        return failed ? 1 : 0;
    }

    /// <summary>Prints one row. The times to the first plan and to its checked schedule both count from the call of the solver.</summary>
    public static int Measure(Shop shop, int jobs)
    {
        var clock = Stopwatch.StartNew();
        var problem = Shops.Make(shop, jobs);
        var built = clock.Elapsed.TotalSeconds;
        using var stop = new CancellationTokenSource();
        var first = new FirstPlan(stop);
        clock.Restart();
        var result = Solver.Solve(problem, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(60) }, first, stop.Token);
        var solved = clock.Elapsed.TotalSeconds;
        using var process = Process.GetCurrentProcess();
        var (operations, megabytes) = (problem.Instance.Operations.Length, process.PeakWorkingSet64 / 1e6);
        var found = first.Seconds is { } seconds ? Invariant($"{seconds:0.00}") : "none";
        Console.WriteLine(Invariant($"| {shop} | {jobs:N0} | {operations:N0} | {built:0.00} | {found} | {solved:0.00} | {megabytes:0} |"));
        return result.Schedule is null ? 1 : 0;
    }

    /// <summary>Ends the run at its first plan.</summary>
    private sealed class FirstPlan(CancellationTokenSource stop) : IProgress<SolveProgress>
    {
        public double? Seconds { get; private set; }

        public void Report(SolveProgress value)
        {
            if (value.Objective is not null && Seconds is null)
            {
                Seconds = value.Elapsed.TotalSeconds;
                stop.Cancel();
            }
        }
    }
}
