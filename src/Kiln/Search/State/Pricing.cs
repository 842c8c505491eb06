using System.Runtime.CompilerServices;
using Kiln.Instances;
using Kiln.Solving;

namespace Kiln.Search.State;

/// <summary>
/// The weighted sum that a search minimises, in doubles, and the guide that it adds. Most moves leave a largest end or lateness
/// unchanged, so for those terms the guide rewards what makes room for later gains: short machine days and full batches.
/// </summary>
internal sealed class Pricing
{
    private readonly Instance instance;
    private readonly double completion, tardiness, squaredTardiness, tardyJob, earliness, batch, busy, setupTime, setupCost;
    private readonly double busyGuide, fillGuide, countGuide;
    private readonly bool pricesLateJobs;

    /// <param name="instance">The problem.</param>
    /// <param name="factors">The weight of each of the objective's levels, up to the one being searched; one factor of 0 for none.</param>
    private Pricing(Instance instance, double[] factors)
    {
        double Weight(Term term) => factors.Zip(instance.Levels, (factor, level) => factor * (double)level[term]).Sum();

        this.instance = instance;
        (completion, tardiness, squaredTardiness) = (Weight(Term.TotalCompletion), Weight(Term.TotalTardiness), Weight(Term.SquaredTardiness));
        (tardyJob, earliness) = (Weight(Term.TardyJobs), Weight(Term.SquaredEarliness));
        (batch, busy, setupTime, setupCost) = (Weight(Term.BatchCount), Weight(Term.BusyTime), Weight(Term.SetupTime), Weight(Term.SetupCost));
        Makespan = Weight(Term.Makespan);
        (MaxLateness, MaxTardiness) = instance.Jobs.Any(job => job.HasDue) ? (Weight(Term.MaxLateness), Weight(Term.MaxTardiness)) : (0, 0);
        pricesLateJobs = tardiness + squaredTardiness + tardyJob > 0;

        // Only the level being searched is guided: the factors of those before it would swamp it.
        var (level, own) = (instance.Levels[factors.Length - 1], factors[^1]);
        var peaks = own * (double)(level[Term.Makespan] + level[Term.MaxLateness] + level[Term.MaxTardiness]) / instance.Machines.Length;
        EndGuide = own * (double)level[Term.Makespan] / instance.Machines.Length * 2;
        ExcessGuide = own * (double)(level[Term.MaxLateness] + level[Term.MaxTardiness]) * 0.3;
        IgnoresObjective = own == 0;
        busyGuide = IgnoresObjective ? 0.1 : peaks * 0.2;
        fillGuide = peaks * 0.1;
        if (IgnoresObjective)
        {
            // Windows hide small gains from the overrun, so a slight pull on every job keeps the plan compact.
            completion = 2.0 * instance.Machines.Length / Math.Max(1, instance.Jobs.Sum(job => (double)job.Weight));
        }
        else if (level.Terms.SequenceEqual([Term.TardyJobs]))
        {
            // A count of late jobs is as flat as a maximum. Being only a little late, and quick loads, are steps towards a lower one.
            var duration = instance.MeanDuration;
            var perTick = own * (double)level[Term.TardyJobs] * instance.Jobs.Average(job => (double)job.Weight) / duration;
            (ExcessGuide, ExcessCap, busyGuide) = (perTick * 0.5, (long)(2 * duration), perTick * 0.3);
        }

        countGuide = own * (double)level[Term.BatchCount] * 0.5;
    }

    /// <summary>Whether only the overrun counts.</summary>
    public bool IgnoresObjective { get; }

    /// <summary>What the levels before the one being searched add to the sum.</summary>
    public double Offset { get; private init; }

    /// <summary>A move that costs this much probably worsens an earlier level.</summary>
    public double Wall { get; private init; } = double.PositiveInfinity;

    public double Makespan { get; }

    public double MaxLateness { get; }

    public double MaxTardiness { get; }

    /// <summary>The guide's weight on each machine's last end.</summary>
    public double EndGuide { get; }

    /// <summary>The guide's weight on each batch's lateness above the aim.</summary>
    public double ExcessGuide { get; }

    /// <summary>If this is set, the aim is a lateness of 0, and no batch is charged for more than this.</summary>
    public long? ExcessCap { get; }

    public bool PricesEarliness => earliness > 0;

    public bool PricesLateness => MaxLateness + MaxTardiness > 0;

    /// <summary>Whether the cost is a sum over batches, none of which gains by running later.</summary>
    public bool IsRegularSum => Makespan == 0 && !PricesLateness && !PricesEarliness;

    public static Pricing ForValidity(Instance instance) => new(instance, [0]);

    /// <summary>A unit of an earlier level outweighs all that the later ones can still gain. Only later levels need a standing.</summary>
    public static Pricing ForLevel(Instance instance, int level, Standing? standing = null)
    {
        var (factors, offset) = (new double[level + 1], 0.0);
        factors[level] = 1;
        for (var earlier = level - 1; earlier >= 0; earlier--)
        {
            var range = Math.Abs((double)(standing!.Plan!.Costs[earlier + 1] - standing.Bounds[earlier + 1]));
            factors[earlier] = Math.Min(1e12, factors[earlier + 1] * (range + 1));
            offset += factors[earlier] * (double)standing.Plan.Costs[earlier];
        }

        return new Pricing(instance, factors) { Offset = offset, Wall = level == 0 ? double.PositiveInfinity : factors[level - 1] / 2 };
    }

    public double FixedCost(long duration, Changeover setup) => batch + (busy * duration) + (setupTime * setup.Time) + (setupCost * setup.Cost);

    /// <summary>Squaring the fill favours one full and one nearly empty batch over two half-full ones: the first step to saving a batch.</summary>
    public double Guide(long duration, long setup, double fill) =>
        (busyGuide * (duration + setup)) + (((fillGuide * duration) + countGuide) * (1 - (fill * fill)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TimeCost(Item[] items, in Node node, long start, long end)
    {
        var cost = completion * node.Weight * end;
        if (end > node.Due && pricesLateJobs)
        {
            for (var member = node.First; member != Layout.None;)
            {
                ref var item = ref items[member];
                cost += LateCost(item, end);
                member = item.Next;
            }
        }

        return earliness > 0 ? cost + Earliness(items, node.First, start) : cost;
    }

    /// <summary>Written without a branch, since whether a job is late is hard to predict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LateCost(in Item item, long end)
    {
        var late = double.MaxNative(0, unchecked(end - item.Due));
        return item.Weight * ((tardyJob * double.MinNative(1, late)) + (late * (tardiness + (late * squaredTardiness))));
    }

    private double Earliness(Item[] items, int first, long start)
    {
        var sum = 0.0;
        foreach (var member in new Members(items, first))
        {
            if (items[member].IsFirst)
            {
                var job = instance.Jobs[instance.Operations[member].Job];
                double early = Math.Max(0, job.DesiredStart - start);
                sum += job.EarlinessWeight * early * early;
            }
        }

        return earliness * sum;
    }
}
