using System.Runtime.CompilerServices;
using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.Stability;

namespace Kiln.Search.State;

/// <summary>The weighted sum that a search minimises, in doubles.</summary>
internal sealed class CostEvaluator
{
    /// <summary>Beyond this factor a double could no longer show a change in the last level.</summary>
    private const double LargestFactor = 1e12;

    private readonly Instance instance;
    private readonly double completion, tardiness, squaredTardiness, tardyJob, earliness, batch, busy, setupTime, setupCost;
    private readonly bool pricesLateJobs;

    private CostEvaluator(Instance instance, Func<Term, double> weight, Surrogate surrogate)
    {
        (this.instance, Surrogate) = (instance, surrogate);
        (completion, tardiness, tardyJob) = (weight(Term.TotalCompletion), weight(Term.TotalTardiness), weight(Term.TardyJobs));
        (squaredTardiness, earliness) = (weight(Term.SquaredTardiness), weight(Term.SquaredEarliness));
        (batch, busy, setupTime, setupCost) =
            (weight(Term.BatchCount), weight(Term.BusyTime), weight(Term.SetupTime), weight(Term.SetupCost));
        Makespan = weight(Term.Makespan);
        (MaxLateness, MaxTardiness) = instance.Jobs.Any(job => job.HasDue) ? (weight(Term.MaxLateness), weight(Term.MaxTardiness)) : (0, 0);
        pricesLateJobs = tardiness + squaredTardiness + tardyJob > 0;
    }

    public Surrogate Surrogate { get; }

    /// <summary>Whether only the overrun counts.</summary>
    public bool IgnoresObjective { get; private init; }

    /// <summary>If set, work costs for being elsewhere than in this plan.</summary>
    public FormerPlan? Former { get; private init; }

    /// <summary>What the levels before the one being searched add to the sum.</summary>
    public double Offset { get; private init; }

    /// <summary>A move that costs this much probably worsens an earlier level.</summary>
    public double Wall { get; private init; } = double.PositiveInfinity;

    public double Makespan { get; }

    public double MaxLateness { get; }

    public double MaxTardiness { get; }

    public bool PricesEarliness => earliness > 0;

    public bool PricesLateness => MaxLateness + MaxTardiness > 0;

    /// <summary>Whether the cost is a sum over batches, none of which gains by running later.</summary>
    public bool IsRegularSum => Makespan == 0 && !PricesLateness && !PricesEarliness && Former is null;

    /// <summary>Windows hide small gains from the overrun, so a slight pull on every job keeps the plan compact.</summary>
    public static CostEvaluator ForValidity(Instance instance)
    {
        var pull = 2.0 * instance.Machines.Length / Math.Max(1, instance.Jobs.Sum(job => (double)job.Weight));
        return new(instance, term => term == Term.TotalCompletion ? pull : 0, Surrogate.ForValidity) { IgnoresObjective = true };
    }

    /// <summary>One level, under those before it. Only a later level needs the standing.</summary>
    public static CostEvaluator ForLevel(Instance instance, int level, BestSoFar? best = null)
    {
        var factors = Factors(level, 1, best);
        return new CostEvaluator(instance, Weights(instance, factors), Surrogate.For(instance, instance.Levels[level]))
        {
            Offset = Enumerable.Range(0, level).Sum(earlier => factors[earlier] * (double)best!.Plan!.Costs[earlier]),
            Wall = level == 0 ? double.PositiveInfinity : factors[level - 1] / 2,
        };
    }

    /// <summary>The upheaval from a former plan, under all the levels.</summary>
    public static CostEvaluator ForStability(Instance instance, BestSoFar best, FormerPlan former) =>
        new(instance, Weights(instance, Factors(instance.Levels.Length - 1, former.Deviation(best.Plan!) + 1, best)), Surrogate.None)
        {
            Former = former,
        };

    public double FixedCost(long duration, Changeover setup) =>
        batch + (busy * duration) + (setupTime * setup.Time) + (setupCost * setup.Cost);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TimeCost(OperationNode[] operations, in BatchNode node, long start, long end)
    {
        var cost = completion * node.Weight * end;
        if (end > node.Due && pricesLateJobs)
        {
            for (var member = node.First; member != Solution.None;)
            {
                ref var item = ref operations[member];
                cost += LateCost(item, end);
                member = item.Next;
            }
        }

        cost = earliness > 0 ? cost + Earliness(operations, node.First, start) : cost;
        return Former is null ? cost : cost + Former.Deviation(operations, node, start);
    }

    /// <summary>A factor for each level up to the last, such that a unit of one outweighs all that the later ones can still gain.</summary>
    private static double[] Factors(int last, double lastFactor, BestSoFar? best)
    {
        var factors = new double[last + 1];
        factors[last] = lastFactor;
        for (var level = last; level > 0; level--)
        {
            var range = Math.Abs((double)(best!.Plan!.Costs[level] - best.Bounds[level]));
            factors[level - 1] = Math.Min(LargestFactor, factors[level] * (range + 1));
        }

        return factors;
    }

    private static Func<Term, double> Weights(Instance instance, double[] factors) =>
        term => factors.Zip(instance.Levels, (factor, level) => factor * (double)level[term]).Sum();

    /// <summary>Written without a branch, since whether a job is late is hard to predict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LateCost(in OperationNode item, long end)
    {
        var late = double.MaxNative(0, unchecked(end - item.Due));
        return item.Weight * ((tardyJob * double.MinNative(1, late)) + (late * (tardiness + (late * squaredTardiness))));
    }

    private double Earliness(OperationNode[] operations, int first, long start)
    {
        var sum = 0.0;
        foreach (var member in new Members(operations, first))
        {
            if (operations[member].IsFirst)
            {
                var job = instance.Jobs[instance.Operations[member].Job];
                double early = Math.Max(0, job.DesiredStart - start);
                sum += job.EarlinessWeight * early * early;
            }
        }

        return earliness * sum;
    }
}
