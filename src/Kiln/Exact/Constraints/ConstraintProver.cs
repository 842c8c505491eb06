using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Exact.Constraints;

/// <summary>Runs the <see cref="ConstraintModel"/> on problems that are small enough for it to prove.</summary>
internal sealed class ConstraintProver : Prover
{
    /// <summary>Up to this size a proof often comes after a long silence, and the search has no use for a second core.</summary>
    private const int MostOperationsWithoutProgress = 40;

    /// <summary>The share of its time for which a larger model may go without moving the bound.</summary>
    private const double Patience = 0.12;

    /// <summary>How many times as patient it is where the gap is small, as a proof may then be near.</summary>
    private const int StallsWhenClose = 3;

    /// <summary>A gap is small at one part in this many of the cost.</summary>
    private const int PartsForSmallGap = 50;

    /// <summary>To count as gaining, the bound must close one part in this many of the gap between two looks.</summary>
    private const int PartsForGain = 10;

    public override Validity Validity { get; } = ConstraintModel.Validity;

    public override void Prove(Run run)
    {
        if (run.Instance.Operations.Length <= MostOperationsWithoutProgress)
        {
            ConstraintModel.Solve(run, workers: 1, run.DeterministicSeconds);
        }
        else if (run.DeterministicSeconds is { } budget)
        {
            ConstraintModel.Solve(run, workers: 1, budget * Patience);
        }
        else
        {
            ProveWhileGaining(run);
        }
    }

    protected override bool AppliesTo(Instance instance) => ConstraintModel.Suits(instance);

    private static void ProveWhileGaining(Run run)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(run.TimeLimit.Token);
        using var done = new ManualResetEventSlim();
        var interval = TimeSpan.FromSeconds(Patience * Math.Min(Run.MostSecondsToShare, run.TimeLimit.SecondsLeft));
        var watch = Workers.Start(() =>
        {
            var stalls = 0;
            for (var before = run.Incumbent.BestSoFar; !done.Wait(interval); before = run.Incumbent.BestSoFar)
            {
                var now = run.Incumbent.BestSoFar;
                if (!IsGaining(before, now) && ++stalls >= (IsClose(now) ? StallsWhenClose : 1))
                {
                    stop.Cancel();
                }
            }
        });
        try
        {
            ConstraintModel.Solve(run with { TimeLimit = new TimeLimit(run.TimeLimit.SecondsLeft, stop.Token) }, workers: 1);
        }
        finally
        {
            done.Set();
            watch.Wait();
        }
    }

    private static bool IsClose(BestSoFar now) => now is { Plan: { } plan, IsSettled: false, OpenLevel: var level }
        && plan.Costs[level] - now.Bounds[level] <= Int128.Abs(plan.Costs[level]) / PartsForSmallGap;

    private static bool IsGaining(BestSoFar before, BestSoFar now)
    {
        // Without a plan it may yet prove that there is none.
        if (now.Plan is null || now.OpenLevel > before.OpenLevel)
        {
            return true;
        }

        var level = now.OpenLevel;
        return !now.IsSettled && now.Bounds[level] - before.Bounds[level] > (now.Plan.Costs[level] - before.Bounds[level]) / PartsForGain;
    }
}
