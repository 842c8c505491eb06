using Kiln.Bounds;
using Kiln.Instances;

namespace Kiln.Explaining;

/// <summary>Finds needs that never fit the supply of a shared resource, and stretches of time in which too many are due.</summary>
internal sealed class ResourceFaults(Relaxation relaxation, long[] latestEnds)
{
    /// <summary>Limits the operations times the changes of supply, which keeps it to a fraction of a second.</summary>
    private const long MostSteps = 20_000_000;

    private readonly Instance instance = relaxation.Instance;
    private readonly long[] heads = relaxation.Times.Head;
    private readonly SupplyCurve[] supplies = Array.ConvertAll(relaxation.Instance.Resources, resource => new SupplyCurve(resource));

    public static Validity Validity { get; } = Validity.Version2;

    /// <summary>Every operation must have a head.</summary>
    public static IEnumerable<string> Find(Relaxation relaxation, long[] latestEnds)
    {
        var instance = relaxation.Instance;
        if (!Validity.HoldsFor(instance) || !instance.Has(Rules.JobNeeds | Rules.MachineNeeds))
        {
            return [];
        }

        var faults = new ResourceFaults(relaxation, latestEnds);
        var steps = instance.Operations.Length * instance.Resources.Sum(resource => (long)resource.Supply.Length);
        string[] alone = steps <= MostSteps ? [.. faults.OfJobs(), .. faults.OfMachines()] : [];
        return alone.Length > 0 ? alone : ResourceWork.ByResource(relaxation).Select(faults.Overload).OfType<string>();
    }

    private IEnumerable<string> OfJobs() =>
        from job in instance.Jobs
        from need in job.Needs
        let time = ResourceWork.LeastTime(instance, need)
        let period = new Interval(heads[need.From], Math.Min(Instance.Never, latestEnds[need.To] + need.After))
        where !supplies[need.Resource].HasStretch(need.Amount, time, period)
        select $"job {instance.JobOf(job.First).Id} holds {NameOf(need.Resource)} for at least {instance.Length(time)}, "
            + $"but {During(period)} there is never enough of it for that long";

    private IEnumerable<string> OfMachines()
    {
        foreach (var (index, operation) in instance.Operations.Index())
        {
            var period = new Interval(heads[index], latestEnds[index]);
            if (operation.Machines.All(machine => Lacking(operation, machine, period).Any()))
            {
                var lacking = operation.Machines.SelectMany(machine => Lacking(operation, machine, period)).Distinct().Order();
                yield return $"{instance.Name(index)} needs {Naming.List([.. lacking.Select(NameOf)], "or")} to run on "
                    + $"{instance.Stated(index).Places()}, but {During(period)} there is never enough of it for long enough";
            }
        }
    }

    /// <summary>The resources that keep an operation off a machine. One that pauses can make do with many short stretches.</summary>
    private IEnumerable<int> Lacking(OperationData operation, int index, Interval period) =>
        from need in instance.Machines[index].Needs
        let time = ResourceWork.LeastTime(need, operation.DurationOn(index))
        where time > 0 && !supplies[need.Resource].HasStretch(need.Amount, instance.Machines[index].Pauses ? 1 : time, period)
        select need.Resource;

    /// <summary>Adds up the needs, the most urgent first, until they no longer fit.</summary>
    private string? Overload(IGrouping<int, ResourceWork> needs)
    {
        var supply = supplies[needs.Key];
        var jobs = new List<int>();
        var from = Instance.Never;
        var work = 0.0;
        foreach (var need in needs.Where(need => need.Work > 0).OrderBy(need => latestEnds[need.To] + need.After))
        {
            jobs.Add(instance.Operations[need.From].Job);
            from = Math.Min(from, heads[need.From]);
            work += need.Work;
            var to = Math.Min(Instance.Never, latestEnds[need.To] + need.After);
            if (Rounding.Up(work) > supply.Until(to) - supply.Until(from))
            {
                return $"there is too little of {NameOf(needs.Key)} {During(new Interval(from, to))} for {instance.NameJobs(jobs)}, "
                    + "which cannot run at any other time";
            }
        }

        return null;
    }

    private string NameOf(int resource) => instance.Problem.Resources[resource].Id;

    private string During(Interval period) => period.To >= Instance.Never
        ? $"from {instance.Time(period.From)} on"
        : $"between {instance.Time(period.From)} and {instance.Time(period.To)}";
}
