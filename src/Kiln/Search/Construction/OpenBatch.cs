using System.Runtime.InteropServices;
using Kiln.Instances;

namespace Kiln.Search.Construction;

/// <summary>A batch while a first plan is being built.</summary>
internal sealed class OpenBatch(Instance instance, int machine, int family)
{
    private BatchSummary summary = BatchSummary.Empty;

    public int Machine => machine;

    public int Family => family;

    public List<int> Members { get; } = [];

    public long Start { get; set; }

    public long Duration => summary.Duration;

    public long End => Calendar.End(MachineData, Start, Duration);

    public bool Pinned { get; private init; }

    /// <summary>What is left in the first dimension; negative once a one-at-a-time machine is taken.</summary>
    public long Room => summary.Count > 0 && !MachineData.Batches ? -1 : MachineData.Capacity[0] - summary.Size;

    private MachineData MachineData => instance.Machines[machine];

    public static OpenBatch Of(Instance instance, int machine, IEnumerable<int> operations, long start = 0, bool pinned = false)
    {
        var open = new OpenBatch(instance, machine, instance.Operations[operations.First()].Family) { Start = start, Pinned = pinned };
        foreach (var operation in operations)
        {
            open.Add(operation);
        }

        return open;
    }

    /// <summary>Whether the operation may join the members.</summary>
    public bool Takes(int operation)
    {
        var demand = new Demand(instance.Operations[operation]);
        if (Pinned || demand.Family != family)
        {
            return false;
        }

        var joined = summary;
        joined.Add(demand, machine);
        return joined.FitsOn(MachineData)
            && BatchSummary.FitsOtherDimensions(instance, machine, CollectionsMarshal.AsSpan(Members), [operation]);
    }

    public void Add(int operation)
    {
        Members.Add(operation);
        summary.Add(new Demand(instance.Operations[operation]), machine);
    }

    public PlannedBatch ToBatch() => new(machine, Start, End, [.. Members]);
}
