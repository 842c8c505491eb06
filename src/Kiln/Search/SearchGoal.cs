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
    public static SearchGoal ForLevel(Instance instance, int level, BestSoFar? best = null) =>
        After(instance, level, best, term => (double)instance.Levels[level][term], level == 0 ? 0 : Range(best!, level))
            with { Level = level };

    /// <summary>The deviation from a former plan, after all the levels.</summary>
    public static SearchGoal ForStability(Instance instance, BestSoFar best, FormerPlan former) =>
        After(instance, instance.Levels.Length, best, _ => 0, former.Deviation(best.Plan!)) with { Former = former };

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
    private static SearchGoal After(Instance instance, int levels, BestSoFar? best, Func<Term, double> own, double range)
    {
        var factors = new double[levels];
        for (var level = levels - 1; level >= 0; level--)
        {
            var factor = level == levels - 1 ? range + 1 : factors[level + 1] * (Range(best!, level + 1) + 1);
            factors[level] = Math.Min(LargestFactor, factor);
        }

        double Earlier(Func<int, double> ofLevel) => Enumerable.Range(0, levels).Sum(level => factors[level] * ofLevel(level));

        var all = new TermWeights(instance, term => Earlier(level => (double)instance.Levels[level][term]) + own(term));
        return new SearchGoal(new TermWeights(instance, own), all)
        {
            Offset = Earlier(level => (double)best!.Plan!.Costs[level]),
            Wall = levels == 0 ? double.PositiveInfinity : factors[^1] / 2,
        };
    }

    private static double Range(BestSoFar best, int level) => Math.Abs((double)(best.Plan!.Costs[level] - best.Bounds[level]));
}
