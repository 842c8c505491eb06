using System.Collections.Concurrent;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Papers.Iise;

/// <summary>Goal programming on <see cref="GoalModel"/>.</summary>
internal sealed class GoalMip : WaitingMip
{
    /// <summary>The plan is handed in only after the solver has stopped, which needs time to spare.</summary>
    private const double SolverShare = 0.9;

    public override string Name => "wait-mip-goal";

    public override string Summary => "A MIP that comes closest to targets for makespan and maximum tardiness under a waiting limit.";

    public override (string Name, string Meaning)[] Settings => [.. Targets.Settings, .. base.Settings];

    public override void CheckOptions(Instance instance, SolveOptions options)
    {
        base.CheckOptions(instance, options);
        Targets.Read(options);
    }

    public override Formulation Formulate(Run run, Plan? start) => new GoalModel(run, Targets.Read(run.Options));

    public override void Solve(Run run)
    {
        if (Targets.Read(run.Options) is { AreZero: false } targets)
        {
            Approach(run, targets);
        }
        else
        {
            base.Solve(run);
        }
    }

    /// <summary>The incumbent keeps the cheapest plan, which need not be the closest to the targets; so it gets just one.</summary>
    private void Approach(Run run, Targets targets)
    {
        var instance = run.Instance;
        var share = run.ForShare(SolverShare);
        var start = StartingPlan(run);
        var plans = new ConcurrentQueue<Plan>([start]);
        if (TryFormulate(share, () => Formulate(share, start)) is { } model)
        {
            Optimize(share, model, start, plans.Enqueue);
        }

        var closest = plans.MinBy(plan => (Miss(plan), plan.Costs[0]))!;
        var (makespan, tardiness) = targets.Excess(instance, closest);
        run.Log.Note($"The makespan is {makespan.Text()} over its target, and the maximum tardiness {tardiness.Text()} over its own.");
        run.Incumbent.Offer(closest);

        double Miss(Plan plan)
        {
            var level = instance.Levels[0];
            var excess = targets.Excess(instance, plan);
            return ((double)level[Term.Makespan] * (double)excess.Makespan) + ((double)level[Term.MaxTardiness] * (double)excess.Tardiness);
        }
    }
}
