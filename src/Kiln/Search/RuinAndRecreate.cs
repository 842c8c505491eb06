using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search;

/// <summary>A local search whose every move takes some jobs out of the plan and inserts them again, each where it costs least.</summary>
internal abstract class RuinAndRecreate(Instance instance, SearchGoal goal, Rng rng) : LocalSearch
{
    /// <summary>Inserting one step takes about as long as so many moves of the annealer, and counts so against a budget of moves.</summary>
    private const int MovesPerStep = 3;

    /// <summary>
    /// A round starts at this share of a small rise in cost, where such a rise is seldom accepted, and ends far below it.
    /// </summary>
    private const double Hot = 0.4, Cold = 0.04;

    /// <summary>A small rise is one that this share of all rises stay below.</summary>
    private const double SmallRiseQuantile = 0.2;

    /// <summary>Each rise moves the estimate of that quantile by about this share, so it follows the last few hundred.</summary>
    private const double QuantileStep = 0.02;

    /// <summary>Copying the best plan takes this much work for each operation, and may take a small share of all work.</summary>
    private const int WorkPerOperationBetweenCopies = 50;

    private double smallRise;
    private double bestValue = double.PositiveInfinity;
    private PlannedBatch[]? best;
    private long nextCopy;

    public override SearchGoal Goal => goal;

    /// <summary>A temperature from the middle of a cooling, for a walk that has no end to cool towards.</summary>
    public double WarmTemperature => Math.Sqrt(Hot * Cold) * SmallRise;

    protected Rng Rng => rng;

    /// <summary>The goal's value for the present plan.</summary>
    public abstract double Value { get; }

    /// <summary>The cost of a noticeable change, as far as that can be said before any move has been priced.</summary>
    protected abstract double TypicalCost { get; }

    /// <summary>Far larger rises are of work that found no good place, and say nothing about the plans that matter.</summary>
    private double SmallRise => smallRise > 0 ? smallRise : TypicalCost / 4;

    public override Cooling PlanCooling(double work) =>
        new(Hot * SmallRise, Cold * SmallRise, Cold * SmallRise, work / instance.Operations.Length);

    public override void Recalibrate(Cooling cooling, long work) => cooling.Recalibrate(Cold * SmallRise, Cold * SmallRise);

    public override double Walk(double temperature, long moves, long work)
    {
        var lastMove = Moves + moves;
        var lastWork = Work + work;
        while (Moves < lastMove && Work < lastWork)
        {
            Moves += MovesPerStep * Move(temperature, threshold: -temperature * Math.Log(rng.Fraction()));
            if (Work >= nextCopy)
            {
                RememberIfBest();
            }

            if (goal.SeeksValidity && Faults == 0)
            {
                break;
            }
        }

        RememberIfBest();
        return 0;
    }

    public override Plan? TakeBest()
    {
        var plan = best is null ? null : new Plan(instance, best);
        best = null;
        return plan;
    }

    /// <summary>
    /// Makes one move, and keeps it if the energy rises by no more than the threshold. Returns how many steps it inserted.
    /// </summary>
    protected abstract int Move(double temperature, double threshold);

    /// <summary>Learns the scale of this problem's costs from the change in value that a move would make.</summary>
    protected void Observe(double change)
    {
        if (change > 0 && change < goal.Wall)
        {
            smallRise = SmallRise * (1 + (QuantileStep * (change > SmallRise ? SmallRiseQuantile : SmallRiseQuantile - 1)));
        }
    }

    protected void RememberIfBest()
    {
        if (Faults == 0 && Value < bestValue - 0.5)
        {
            bestValue = Value;
            best = Current();

            // A few copies may come in a burst.
            var interval = (long)WorkPerOperationBetweenCopies * instance.Operations.Length;
            nextCopy = Math.Max(nextCopy, Work - (8 * interval)) + interval;
        }
    }
}
