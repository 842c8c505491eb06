using Kiln.Bounds;
using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>What a timetable search needs to know of its problem again and again, worked out once. Never modified.</summary>
internal sealed class Shop
{
    private readonly int[]?[] pinnedLoads;

    public Shop(Instance instance)
    {
        Instance = instance;
        Demands = Array.ConvertAll(instance.Operations, operation => new Demand(operation));
        MostSteps = instance.Jobs.Max(job => job.Steps);
        MeanDuration = (long)Math.Ceiling(instance.MeanDuration);
        var relaxation = new Relaxation(instance);
        var times = relaxation.Times;
        EarliestStart = [.. instance.Operations.Zip(times.Head, (operation, head) => Math.Max(head, instance.Jobs[operation.Job].Release))];
        Tail = FindTails();
        Hours = new RouteHours(instance, Tail);
        LatestEnd = [.. instance.Operations.Zip(LatestEnds.Of(instance, times), (operation, end) =>
            Math.Min(end, instance.Jobs[operation.Job].Deadline))];
        IsPinned = Array.ConvertAll(times.Pins, pin => pin is not null);
        Links = instance.Has(Rules.Links) ? new JobLinks(instance) : null;
        LargestUnderload = instance.Has(Rules.MinLoads) ? FindLargestUnderload() : 0;
        MachinesUsing = FindMachinesUsingResources();
        RelativeWork = FindRelativeWork(relaxation.Shares[0]);
        KeySteps = FindKeySteps(relaxation.Shares[0]);
        pinnedLoads = new int[instance.Jobs.Length][];
        foreach (var pin in instance.Pins)
        {
            int[] jobs = [.. pin.Operations.Select(operation => instance.Operations[operation].Job).Order()];
            foreach (var job in jobs)
            {
                pinnedLoads[job] = instance.Has(Rules.SameBatches) ? jobs : [job];
            }
        }
    }

    public Instance Instance { get; }

    public Demand[] Demands { get; }

    /// <summary>The length of the longest route.</summary>
    public int MostSteps { get; }

    /// <summary>The problem's own scale of time; at least 1.</summary>
    public long MeanDuration { get; }

    /// <summary>For each operation, a time before which it starts in no valid plan.</summary>
    public long[] EarliestStart { get; }

    /// <summary>For each operation, a time after which it ends in no valid plan.</summary>
    public long[] LatestEnd { get; private set; }

    /// <summary>For each operation, the least time from its end to its job's completion.</summary>
    public long[] Tail { get; }

    public bool[] IsPinned { get; }

    /// <summary>For each job, the machine time that it needs as a multiple of the mean. An operation needs its share of a batch.</summary>
    public double[] RelativeWork { get; }

    /// <summary>For each job, its step on the machines that have most to do.</summary>
    public int[] KeySteps { get; }

    public RouteHours Hours { get; }

    /// <summary>Null if the problem has no links.</summary>
    public JobLinks? Links { get; }

    /// <summary>About the most that a batch can lack of its minimum load. Above 0 if the problem has any.</summary>
    public long LargestUnderload { get; }

    /// <summary>For each shared resource, the machines that need it, and those on which a job may take it.</summary>
    public int[][] MachinesUsing { get; }

    /// <summary>Null for a job without a pinned step. Otherwise the job, and all that a pin and the flow rule bind to it.</summary>
    public int[]? PinnedLoad(int job) => pinnedLoads[job];

    /// <summary>The same shop, in which each job must also be complete by its entry here.</summary>
    public Shop WithDeadlines(long[] deadlines)
    {
        var stricter = (Shop)MemberwiseClone();
        stricter.LatestEnd = [.. LatestEnd];
        foreach (var (index, operation) in Instance.Operations.Index())
        {
            var deadline = deadlines[operation.Job];
            if (deadline < Instance.Never && !IsPinned[index])
            {
                var isDue = deadline == Instance.Jobs[operation.Job].Due;
                stricter.LatestEnd[index] = Math.Min(LatestEnd[index], isDue ? Hours.DueEnd[index] : deadline - Tail[index]);
            }
        }

        return stricter;
    }

    /// <summary>The least time from the start of one step of a job to the start of a later one.</summary>
    public long Lead(int earlier, int later) =>
        Instance.Operations[earlier].Shortest + Tail[earlier] - Instance.Operations[later].Shortest - Tail[later];

    public BatchSummary Summarise(ReadOnlySpan<int> operations, int machine)
    {
        var summary = BatchSummary.Empty;
        foreach (var operation in operations)
        {
            summary.Add(Demands[operation], machine);
        }

        return summary;
    }

    /// <summary>Whether these operations could share the batch, if its time allowed.</summary>
    public bool CanJoin(ReadOnlySpan<int> operations, TimedBatch batch, out BatchSummary joined)
    {
        joined = batch.Summary;
        foreach (var operation in operations)
        {
            joined.Add(Demands[operation], batch.Machine);
        }

        return !batch.IsPinned && joined.FitsOn(Instance.Machines[batch.Machine])
            && BatchSummary.FitsOtherDimensions(Instance, batch.Machine, batch.Members, operations);
    }

    private long[] FindTails()
    {
        var operations = Instance.Operations;
        var tails = new long[operations.Length];
        for (var index = operations.Length - 1; index >= 0; index--)
        {
            if (operations[index] is { IsLast: false, Next: var next })
            {
                tails[index] = operations[next].MinWait + operations[next].Shortest + tails[next];
            }
        }

        return tails;
    }

    private long FindLargestUnderload() => Instance.Machines.Select(machine => machine.MinLoad)
        .Concat(Instance.Operations.Select(operation => operation.MinLoad)).OfType<long[]>()
        .Select(minLoad => minLoad.Zip(Instance.UnderloadUnits, (least, units) => least * units).Sum()).Append(1).Max();

    private int[][] FindMachinesUsingResources()
    {
        var ofMachines = Instance.Machines.SelectMany((machine, index) => machine.Needs.Select(need => (need.Resource, Machine: index)));
        var ofJobs = Instance.Jobs.SelectMany(job => job.Needs)
            .SelectMany(need => Instance.Operations[need.From].Machines.Select(machine => (need.Resource, Machine: machine)));
        var users = ofMachines.Concat(ofJobs).Distinct().ToLookup(use => use.Resource, use => use.Machine);
        return [.. Instance.Resources.Select((_, resource) => users[resource].ToArray())];
    }

    private int[] FindKeySteps(double[] shares)
    {
        var operations = Instance.Operations;
        var work = new double[Instance.Machines.Length];
        foreach (var group in Enumerable.Range(0, operations.Length).GroupBy(index => operations[index].Eligibility))
        {
            var each = group.Sum(index => shares[index] * operations[index].Shortest) / group.Key.Machines.Length;
            Array.ForEach(group.Key.Machines, machine => work[machine] += each);
        }

        return Array.ConvertAll(Instance.Jobs, job =>
            Enumerable.Range(job.First, job.Steps).MaxBy(index => work[operations[index].Machines[0]]));
    }

    private double[] FindRelativeWork(double[] shares)
    {
        var work = new double[Instance.Jobs.Length];
        foreach (var (index, operation) in Instance.Operations.Index())
        {
            work[operation.Job] += shares[index] * operation.Shortest;
        }

        var mean = work.Average();
        return Array.ConvertAll(work, own => mean > 0 ? own / mean : 1);
    }
}
