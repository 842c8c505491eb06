using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Exact.OneStage;

/// <summary>Bounds a <see cref="DueOrder"/> by its prices. On one machine, ever wider sweeps then improve the plan or prove it.</summary>
internal sealed class DueOrderProver : Prover
{
    /// <summary>The linear program has two rows for each job, and prices a knapsack for each.</summary>
    private const int MostJobs = 200;

    /// <summary>
    /// The beam grows fourfold, so all the failed sweeps together cost a third of the last. The widest limits the memory.
    /// </summary>
    private const int FirstWidth = 64, WidthGrowth = 4, MostWidth = 1 << 18;

    /// <summary>How far the second set of prices is spread over all due times, so that it can rank partial plans everywhere.</summary>
    private const double Spread = 0.05;

    /// <summary>About what a sweep gets through on one core, for runs that are paced by counted work.</summary>
    private const double StepsPerSecond = 5e6;

    /// <summary>Times beyond this are too much for the linear program's tolerances.</summary>
    private const long LatestTime = 1L << 40;

    public override double Share => 0.7;

    public override Validity Validity { get; } = Validity.Version1.Except(Rules.Routes);

    public override void Prove(Run run)
    {
        var order = new DueOrder(run.Instance);
        var cover = new DueCover(order, run.TimeLimit);
        cover.Seed(run.Incumbent.Plan?.Batches.Select(batch => batch.Operations) ?? []);
        if (cover.Solve(0, Raise) is { } strict && order.IsExact && order.Jobs.Length <= LeaderSweep.MostJobs
            && IsOpen(run) && cover.Solve(Spread, Raise) is { } guide)
        {
            Sweep(run, order, strict, guide);
        }

        void Raise(long bound) => run.Incumbent.RaiseBound(0, order.Cost(bound), "batch prices by time");
    }

    protected override bool AppliesTo(Instance instance) => instance.Jobs.Length <= MostJobs && DueOrder.Suits(instance)
        && instance.Horizon < LatestTime && instance.Jobs.All(job => !job.HasDue || Math.Abs(job.Due) < LatestTime);

    private static bool IsOpen(Run run) => run.Incumbent.BestSoFar.OpenLevel == 0 && !run.TimeLimit.HasPassed;

    private static void Sweep(Run run, DueOrder order, DuePrices strict, DuePrices guide)
    {
        var budget = (run.DeterministicSeconds ?? double.PositiveInfinity) * StepsPerSecond;
        var priced = Array.FindLastIndex(strict.Rate, rate => rate > 1e-9) + 1;
        for (var width = FirstWidth; width <= MostWidth && budget > 0 && IsOpen(run);)
        {
            var lateness = order.Below(run.Incumbent.Plan);
            if (Try(order.Jobs.Length, lateness, width, out var reached) is { } batches && run.Incumbent.Offer(order.ToPlan(batches)))
            {
                continue;
            }

            // If the first jobs alone are what cannot be done, that is far quicker to prove without the rest.
            if (Math.Max(reached, priced) is var first && first < order.Jobs.Length && IsOpen(run))
            {
                Try(first, lateness, width, out _);
            }

            width *= WidthGrowth;
        }

        IEnumerable<int[]>? Try(int jobs, long lateness, int width, out int reached)
        {
            var sweep = new LeaderSweep(order, strict, guide, lateness, width);
            var found = sweep.Run(jobs, steps => steps > budget || !IsOpen(run));
            if (found is null && sweep.IsExhaustive)
            {
                run.Incumbent.RaiseBound(0, order.Cost(lateness + 1), "batches in due order");
            }

            budget -= sweep.Steps;
            reached = sweep.Reached;
            return found;
        }
    }
}
