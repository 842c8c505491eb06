using Kiln.Instances;

namespace Kiln.Papers;

/// <summary>A problem that passes <see cref="Scopes.FlowShop"/>, as a table of jobs by stages, each stage one machine.</summary>
internal sealed class FlowShop
{
    private readonly int[] machines;
    private readonly long[] capacities;

    public FlowShop(Instance instance)
    {
        Instance = instance;
        Jobs = [.. Enumerable.Range(0, instance.Jobs.Length)];
        Stages = [.. Enumerable.Range(0, instance.Jobs[0].Steps)];
        machines = Array.ConvertAll(Stages, stage => instance.Operations[stage].Machines[0]);
        capacities = Array.ConvertAll(machines, instance.CapacityOf);
    }

    public Instance Instance { get; }

    public int[] Jobs { get; }

    public int[] Stages { get; }

    /// <summary>Whether there is a job, and every operation fits its machine. Otherwise there is no table, and no method runs.</summary>
    public static bool Exists(Instance instance) =>
        instance.Jobs.Length > 0 && instance.Operations.All(operation => operation.Machines.Length > 0);

    public int Machine(int stage) => machines[stage];

    public long Capacity(int stage) => capacities[stage];

    public long Size(int job, int stage) => Instance.SizeOn(Operation(job, stage), machines[stage]);

    public long Duration(int job, int stage) => Instance.Operations[Operation(job, stage)].Shortest;

    public long Duration(int[] batch, int stage) => batch.Max(job => Duration(job, stage));

    public long TotalDuration(int job) => Stages.Sum(stage => Duration(job, stage));

    public UntimedBatch Load(IEnumerable<int> jobs, int stage) => new(machines[stage], [.. jobs.Select(job => Operation(job, stage))]);

    /// <summary>A plan's batches at each stage, in the order in which they run.</summary>
    public PlannedBatch[][] ByStage(Plan plan) =>
        Array.ConvertAll(machines, machine => Array.FindAll(plan.Batches, batch => batch.Machine == machine));

    public int[] JobsOf(PlannedBatch batch) => Array.ConvertAll(batch.Operations, operation => Instance.Operations[operation].Job);

    /// <summary>Batches that fit every machine, by first fit.</summary>
    public List<int[]> FirstFit(IEnumerable<int> order) =>
        SizesNeverChange() ? Batching.FirstFit(order, job => Size(job, 0), capacities.Min()) : Batching.FirstFit(order, HasRoom);

    /// <summary>Batches that fit every machine, by next fit.</summary>
    public List<int[]> NextFit(IEnumerable<int> order) =>
        SizesNeverChange() ? Batching.NextFit(order, job => Size(job, 0), capacities.Min()) : Batching.NextFit(order, HasRoom);

    /// <summary>The plan that takes these batches through every machine in this order, each as early as it can go.</summary>
    public Plan InOrder(IReadOnlyList<int[]> batches) =>
        Sequencing.Earliest(Instance, Stages.SelectMany(stage => batches.Select(batch => Load(batch, stage))))!;

    private int Operation(int job, int stage) => Instance.Jobs[job].First + stage;

    /// <summary>Then the smallest machine alone limits a batch.</summary>
    private bool SizesNeverChange() => Jobs.All(job => Stages.All(stage => Size(job, stage) == Size(job, 0)));

    private bool HasRoom(IReadOnlyList<int> batch, int job) =>
        Stages.All(stage => batch.Append(job).Sum(member => Size(member, stage)) <= capacities[stage]);
}
