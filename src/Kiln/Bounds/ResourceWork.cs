using Kiln.Instances;

namespace Kiln.Bounds;

/// <summary>What every plan uses of a shared resource between the start of one operation and some time after the end of another.</summary>
/// <param name="Resource">The resource.</param>
/// <param name="From">The first operation.</param>
/// <param name="To">The last operation, of the same job.</param>
/// <param name="After">How long it may go on after that has ended.</param>
/// <param name="Work">The least amount × time. That of different entries adds up.</param>
internal sealed record ResourceWork(int Resource, int From, int To, long After, double Work)
{
    /// <summary>A job's own needs, and its share of the needs that all the machines of one of its steps have.</summary>
    public static ILookup<int, ResourceWork> ByResource(Relaxation relaxation)
    {
        var instance = relaxation.Instance;
        var ofJobs =
            from job in instance.Jobs
            from need in job.Needs
            select new ResourceWork(need.Resource, need.From, need.To, need.After, (double)need.Amount * LeastTime(instance, need));
        var ofMachines =
            from index in Enumerable.Range(0, instance.Has(Rules.MachineNeeds) ? instance.Operations.Length : 0)
            let operation = instance.Operations[index]
            from resource in instance.Machines[operation.Machines[0]].Needs.Select(need => need.Resource).Distinct()
            let alone = operation.Machines.Min(machine => OfBatch(instance.Machines[machine], operation.DurationOn(machine), resource))
            select new ResourceWork(resource, index, index, 0, relaxation.Shares[0][index] * alone);
        return ofJobs.Concat(ofMachines).ToLookup(entry => entry.Resource);
    }

    /// <summary>The least time for which a job has a need.</summary>
    public static long LeastTime(Instance instance, JobNeedData need) => need.After - instance.Operations[need.From].MinWait
        + instance.Operations[need.From..(need.To + 1)].Sum(operation => operation.MinWait + operation.Shortest);

    /// <summary>The least time for which a machine has a need, for a batch with so much work.</summary>
    public static long LeastTime(MachineNeedData need, long duration) => need.During switch
    {
        NeedPeriod.Run => duration,
        NeedPeriod.Setup => 0,
        _ => Math.Min(need.Time, duration),
    };

    private static double OfBatch(MachineData machine, long duration, int resource) =>
        machine.Needs.Where(need => need.Resource == resource).Sum(need => (double)need.Amount * LeastTime(need, duration));
}
