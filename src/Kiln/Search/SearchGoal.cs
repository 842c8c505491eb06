using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search;

/// <summary>
/// What one phase of the search minimises: a weighted sum of its own, and the objective's earlier levels. Each earlier level has a factor
/// so large that one unit of it outweighs all that the later ones can still gain.
/// </summary>
/// <param name="Own">The sum that this phase is about.</param>
/// <param name="All">That sum together with the earlier levels.</param>
internal sealed record SearchGoal(TermWeights Own, TermWeights All)
{
    /// <summary>Beyond this factor a double could no longer show a change in the last level.</summary>
    private const double LargestFactor = 1e12;

    /// <summary>Whether any valid plan will do.</summary>
    public bool SeeksValidity { get; private init; }

    /// <summary>The level of the objective that is its own sum; null if that is something else.</summary>
    public int? Level { get; private init; }

    /// <summary>If set, work costs for being elsewhere than in this plan.</summary>
    public FormerPlan? Former { get; private init; }

    /// <summary>Whether nearly all work is to stay in its former place, so that moves are aimed at the work that has not.</summary>
    public bool IsCalm => Former is { CountsMovesOnly: true };

    /// <summary>What one unit of deviation from that plan costs.</summary>
    public double DeviationPrice { get; private init; } = 1;

    /// <summary>What the earlier levels add to the sum at the best plan.</summary>
    public double Offset { get; private init; }

    /// <summary>A move that costs this much probably worsens an earlier level.</summary>
    public double Wall { get; private init; } = double.PositiveInfinity;

    /// <summary>A slight pull on every job keeps the plan compact, which leaves room for the work that does not fit yet.</summary>
    public static SearchGoal ForValidity(Instance instance)
    {
        var pull = 2.0 * instance.Machines.Length / Math.Max(1, instance.Jobs.Sum(job => (double)job.Weight));
        var weights = new TermWeights(instance, term => term == Term.TotalCompletion ? pull : 0);
        return new SearchGoal(weights, weights) { SeeksValidity = true };
    }

    /// <summary>One level of the objective. Only a later level needs the best plan so far.</summary>
    public static SearchGoal ForLevel(Instance instance, int level, BestSoFar? best = null)
    {
        var range = level == 0 ? 0 : Range(best!, level);
        return After(instance, level, best, term => (double)instance.Levels[level][term], range) with { Level = level };
    }

    /// <summary>The deviation from a former plan, after all the levels.</summary>
    public static SearchGoal ForStability(Instance instance, BestSoFar best, FormerPlan former) =>
        After(instance, instance.Levels.Length, best, _ => 0, former.Deviation(best.Plan!)) with { Former = former };

    /// <summary>The moved steps, after only the leading levels. There need not be a plan yet.</summary>
    public static SearchGoal ForCalm(Instance instance, BestSoFar best, FormerPlan former, int leadingLevels) =>
        After(instance, leadingLevels, best, _ => 0, MostDeviation(instance)) with { Former = former };

    /// <summary>A later level, where the moved steps rank between the leading levels and the others.</summary>
    public static SearchGoal ForLevelAfterCalm(Instance instance, BestSoFar best, FormerPlan former, int leadingLevels, int level)
    {
        var later = Factors(best, leadingLevels, level, Range(best, level));
        var priceOfMove = level == leadingLevels ? Range(best, level) + 1 : later[0] * (Range(best, leadingLevels) + 1);
        priceOfMove = Math.Min(LargestFactor, priceOfMove);
        var leading = Factors(best, 0, leadingLevels, priceOfMove * instance.Operations.Length);
        var goal = Weighing(instance, [.. leading, .. later], best, term => (double)instance.Levels[level][term]);
        return goal with
        {
            Level = level,
            Former = former,
            DeviationPrice = priceOfMove / FormerPlan.CostOfMoving,
            Wall = Math.Min(goal.Wall, priceOfMove / 2),
        };
    }

    /// <summary>Fewer batches, and then less setup time, after all the levels.</summary>
    public static SearchGoal ForThrift(Instance instance, BestSoFar best)
    {
        var batch = 1 + (2.0 * instance.Machines.Max(machine => machine.Setups.LongestTime));
        return After(instance, instance.Levels.Length, best, Weight, range: 2 * batch * best.Plan!.Batches.Length);

        double Weight(Term term) => term switch
        {
            Term.BatchCount => batch,
            Term.SetupTime => 1,
            _ => 0,
        };
    }

    /// <summary>A sum that can gain at most <paramref name="range"/>, after so many of the objective's levels.</summary>
    private static SearchGoal After(Instance instance, int levels, BestSoFar? best, Func<Term, double> own, double range) =>
        Weighing(instance, Factors(best, 0, levels, range), best, own);

    /// <summary>The factors of consecutive levels, before a sum that can gain at most <paramref name="range"/>.</summary>
    private static double[] Factors(BestSoFar? best, int first, int end, double range)
    {
        var factors = new double[end - first];
        for (var level = end - 1; level >= first; level--)
        {
            var factor = level == end - 1 ? range + 1 : factors[level - first + 1] * (Range(best!, level + 1) + 1);
            factors[level - first] = Math.Min(LargestFactor, factor);
        }

        return factors;
    }

    /// <summary>A sum of its own, and the objective's first levels with these factors.</summary>
    private static SearchGoal Weighing(Instance instance, double[] factors, BestSoFar? best, Func<Term, double> own)
    {
        var levels = factors.Length;
        double Earlier(Func<int, double> ofLevel) => Enumerable.Range(0, levels).Sum(level => factors[level] * ofLevel(level));

        var all = new TermWeights(instance, term => Earlier(level => (double)instance.Levels[level][term]) + own(term));
        return new SearchGoal(new TermWeights(instance, own), all)
        {
            Offset = Earlier(level => (double)(best!.Plan?.Costs[level] ?? 0)),
            Wall = levels == 0 ? double.PositiveInfinity : factors[^1] / 2,
        };
    }

    private static double MostDeviation(Instance instance) => (double)FormerPlan.CostOfMoving * instance.Operations.Length;

    /// <summary>What a level can still gain. Without a plan, that may be anything.</summary>
    private static double Range(BestSoFar best, int level) =>
        best.Plan is { } plan ? Math.Abs((double)(plan.Costs[level] - best.Bounds[level])) : LargestFactor;
}
