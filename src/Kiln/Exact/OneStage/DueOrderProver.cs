using Kiln.Instances;
using Kiln.Solving;

namespace Kiln.Exact.OneStage;

/// <summary>Bounds a <see cref="DueOrder"/> by its prices. On one machine, ever wider sweeps then improve the plan or prove it.</summary>
internal sealed class DueOrderProver : Prover
{
    private const int MostJobs = 200;
    private const int FirstWidth = 32;
    private const int MostWidth = 1 << 16;
    private const double FirstUrgency = 0.1;
    private const double AddedUrgency = 0.3;
    private const double StepsPerSecond = 5e6;

    /// <summary>Times beyond this are too much for the linear program's tolerances.</summary>
    private const long LatestTime = 1L << 40;

    public override double Share => 0.7;

    public override bool Suits(Instance instance) => instance.Jobs.Length <= MostJobs && DueOrder.Suits(instance)
        && instance.Horizon < LatestTime && instance.Jobs.All(job => !job.HasDue || Math.Abs(job.Due) < LatestTime);

    public override void Prove(Run run)
    {
        var order = new DueOrder(run.Instance);
        var cover = new DueCover(order, run.Deadline);
        cover.Seed(run.Incumbent.Plan?.Batches.Select(batch => batch.Operations) ?? []);
        if (cover.Solve(new double[order.Jobs.Length], Raise) is { } strict && order.IsExact && order.Jobs.Length <= LeaderSweep.MostJobs)
        {
            Sweep(run, order, strict, urgency => cover.Solve(urgency, Raise));
        }

        void Raise(long bound) => run.Incumbent.RaiseBound(0, order.Cost(bound), "batch prices by time");
    }

    private static bool IsOpen(Run run) => run.Incumbent.Standing.OpenLevel == 0 && !run.Deadline.HasPassed;

    /// <summary>After each failure the sweep is twice as wide, and its guide cares more about the job at which it came to grief.</summary>
    private static void Sweep(Run run, DueOrder order, DuePrices strict, Func<double[], DuePrices?> price)
    {
        var budget = (run.DeterministicSeconds ?? double.PositiveInfinity) * StepsPerSecond;
        double[] urgency = [.. order.Jobs.Select(_ => FirstUrgency / order.Jobs.Length)];
        for (var width = FirstWidth; width <= MostWidth && budget > 0 && IsOpen(run) && price(urgency) is { } guide; width *= 2)
        {
            while (IsOpen(run))
            {
                var lateness = order.Below(run.Incumbent.Plan);
                var sweep = new LeaderSweep(order, strict, guide, lateness, width);
                var found = sweep.Run(steps => steps > budget || !IsOpen(run));
                budget -= sweep.Steps;
                if (Environment.GetEnvironmentVariable("V") != null && found == null) Console.WriteLine($"    {run.Deadline.SecondsUsed:F2} T={lateness} w={width} at {sweep.Reached}");
                if (found is null)
                {
                    if (sweep.IsExhaustive)
                    {
                        run.Incumbent.RaiseBound(0, order.Cost(lateness + 1), "batches in due order");
                        return;
                    }

                    urgency[sweep.Reached] += AddedUrgency;
                    break;
                }

                if (!run.Incumbent.Offer(order.ToPlan(found)) && lateness == order.Below(run.Incumbent.Plan))
                {
                    // The incumbent is closed.
                    return;
                }
            }
        }
    }
}
