using Kiln.Instances;

namespace Kiln.Bounds;

/// <summary>
/// What one job adds to a level, by the terms that are sums over the orders. Any other term counts as 0. An order costs as much as its
/// dearest lot, so at least their mean: each lot counts with an equal part of its order's weights.
/// </summary>
internal sealed class JobCost(Instance instance, Level level)
{
    private readonly JobData[] jobs = instance.Jobs;
    private readonly int[][] orders = instance.Orders;
    private readonly double completion = (double)level[Term.TotalCompletion];
    private readonly double tardy = (double)level[Term.TardyJobs];
    private readonly double tardiness = (double)level[Term.TotalTardiness];
    private readonly double squaredTardiness = (double)level[Term.SquaredTardiness];
    private readonly double squaredEarliness = (double)level[Term.SquaredEarliness];

    /// <summary>The terms of <see cref="OfCompletion"/>.</summary>
    public static Term[] CompletionTerms { get; } = [Term.TardyJobs, Term.TotalTardiness, Term.SquaredTardiness, Term.TotalCompletion];

    public static Term[] Terms { get; } = [.. CompletionTerms, Term.SquaredEarliness];

    /// <summary>The cost of beginning the first operation at this time; 0 or more.</summary>
    public double OfBeginning(int job, long time)
    {
        double early = Math.Max(0, jobs[job].DesiredStart - time);
        return squaredEarliness * jobs[job].EarlinessWeight * early * early / Lots(job);
    }

    /// <summary>The cost of completing at this time; 0 or more. It never falls as the time rises.</summary>
    public double OfCompletion(int job, long time)
    {
        double late = time - jobs[job].Due;
        var weight = (double)jobs[job].Weight / Lots(job);
        return weight * ((completion * time) + (late > 0 ? tardy + (late * (tardiness + (late * squaredTardiness))) : 0));
    }

    private int Lots(int job) => orders[jobs[job].Order].Length;
}
