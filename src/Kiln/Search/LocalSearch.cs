using Kiln.Instances;

namespace Kiln.Search;

/// <summary>
/// One thread's walk through the plans under one goal. It proposes moves, accepts them by the Metropolis rule at the temperature that a
/// <see cref="Round"/> gives it, and remembers its best plan.
/// </summary>
internal abstract class LocalSearch
{
    public abstract SearchGoal Goal { get; }

    /// <summary>What it minimises: the goal, its surrogate, and a price on broken rules.</summary>
    public abstract double Energy { get; }

    /// <summary>How many things keep its present plan from being valid.</summary>
    public abstract int Faults { get; }

    /// <summary>How far that plan is from being valid, to compare plans with as many faults.</summary>
    public virtual double Violation => 0;

    /// <summary>How much of a budget of moves it has used.</summary>
    public long Moves { get; protected set; }

    /// <summary>Effort so far, in units that take about equally long.</summary>
    public abstract long Work { get; }

    /// <summary>Continues from these batches. False if it cannot, and then it must not walk.</summary>
    public abstract bool Load(PlannedBatch[] batches);

    /// <summary>The temperatures for a round of so much work from the present plan.</summary>
    public abstract Cooling PlanCooling(double work);

    /// <summary>Called before a round's first walk.</summary>
    public virtual void BeginRound(Cooling cooling)
    {
    }

    /// <summary>Adapts the cooling to the plan that the round has reached, with at most so much work.</summary>
    public abstract void Recalibrate(Cooling cooling, long work);

    /// <summary>Walks at one temperature until it has used so many moves or done so much work.</summary>
    /// <returns>The uphill steps that it took, measured in temperatures, for each move priced; 0 if the cooling need not know.</returns>
    public abstract double Walk(double temperature, long moves, long work);

    /// <summary>Refreshes what drifts during a walk. Takes time in proportion to the plan. False as for <see cref="Load"/>.</summary>
    public abstract bool Tidy();

    /// <summary>Its best valid plan, if it has not been handed out before.</summary>
    public abstract Plan? TakeBest();

    /// <summary>Where it stands now, valid or not.</summary>
    public abstract PlannedBatch[] Current();
}
