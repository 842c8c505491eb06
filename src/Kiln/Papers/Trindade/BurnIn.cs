using Kiln.Instances;
using Kiln.Mip;

namespace Kiln.Papers.Trindade;

/// <summary>The paper's problem, Pm | sj, B | Cmax: identical ovens, jobs with a size and a duration, and the makespan.</summary>
internal sealed class BurnIn(Instance instance)
{
    public int Jobs => instance.Jobs.Length;

    public int Ovens => instance.Machines.Length;

    public long Capacity { get; } = instance.CapacityOf(0);

    public long Size(int job) => instance.SizeOn(job, 0);

    public long Duration(int job) => instance.Operations[job].Longest;

    /// <summary>(4), (10) and (18): the objective of all three models. Whole, which lets a solver round its bound.</summary>
    public Variable MinimizeMakespan(LinearModel model)
    {
        var makespan = model.Integer("makespan", 0, instance.Horizon);
        model.Minimize((double)instance.Levels[0][Term.Makespan] * makespan);
        return makespan;
    }

    /// <summary>Batches filled first fit, the longest job first, each put on the oven that is free first.</summary>
    public Plan LongestFirst()
    {
        var batches = Batching.FirstFit(Enumerable.Range(0, Jobs).OrderByDescending(Duration), Size, Capacity);
        var assigned = Batching.ToLeastLoaded(batches, Ovens, (free, jobs) => free + Duration(jobs[0]));
        return Sequencing.Earliest(instance, assigned.Select(entry => new UntimedBatch(entry.Machine, entry.Batch)))!;
    }
}
