using Kiln.Instances;
using Kiln.Mip;
using Kiln.Running;

namespace Kiln.Papers.Iise;

/// <summary>Model GP, (17) to (20): only the amounts by which the makespan and the maximum tardiness pass their targets count.</summary>
internal sealed class GoalModel : WaitingModel
{
    private readonly Targets targets;

    /// <summary>A target may lie between two ticks, so deviations count in a unit that divides the tick and both targets.</summary>
    private readonly decimal unit;
    private readonly decimal unitsPerTick;
    private readonly Goal makespan;
    private readonly Goal tardiness;

    public GoalModel(Run run, Targets targets)
        : base(run)
    {
        this.targets = targets;
        unit = Decimals.CommonFactor([run.Instance.Tick, targets.Makespan, targets.Tardiness]);
        unitsPerTick = run.Instance.Tick / unit;
        makespan = AddGoal("makespan", [LastCompletion], targets.Makespan, Horizon); // (18), from (11)
        tardiness = AddGoal("maxTardiness", Tardiness, targets.Tardiness, MostTardiness); // (19), from (12)
        Model.Minimize(Weighted(makespan.Over, tardiness.Over)); // (17)
    }

    public override bool IsExact => base.IsExact && targets.AreZero;

    public override decimal ObjectiveUnit(Instance instance) => base.ObjectiveUnit(instance) / unitsPerTick;

    public override Solution Encode(Plan plan)
    {
        var solution = base.Encode(plan);
        foreach (var goal in new[] { makespan, tardiness })
        {
            var deviation = ((double)unitsPerTick * goal.Times.Max(time => solution[time])) - goal.Target;
            solution[goal.Over] = Math.Max(0, deviation);
            solution[goal.Under] = Math.Max(0, -deviation);
        }

        return solution;
    }

    /// <summary>No time passes the target, less what is under it, plus what is over. By (20) neither deviation is negative.</summary>
    private Goal AddGoal(string name, Variable[] times, decimal target, long most)
    {
        var reach = (double)unitsPerTick * most;
        var level = Math.Min(reach, Math.Round((double)target / (double)unit));
        var goal = new Goal(times, level, Model.Continuous($"{name}Under", 0, level), Model.Continuous($"{name}Over", 0, reach));
        foreach (var (index, time) in times.Index())
        {
            Model.Add($"{name}Goal_{index}", ((double)unitsPerTick * time) + goal.Under - goal.Over <= level);
        }

        return goal;
    }

    private sealed record Goal(Variable[] Times, double Target, Variable Under, Variable Over);
}
