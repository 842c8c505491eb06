using Kiln.Instances;

namespace Kiln.Search.Construction;

/// <summary>A batch while a first plan is being built.</summary>
internal sealed class OpenBatch(Instance instance, int machine, int family)
{
    private readonly long[] room = [.. instance.Machines[machine].Capacity];
    private long maxDuration = Instance.Never;

    public int Machine => machine;

    public int Family => family;

    public List<int> Members { get; } = [];

    public long Start { get; set; }

    public long Duration { get; private set; }

    public long End => Start + Duration;

    public bool Pinned { get; private init; }

    /// <summary>What is left in the first dimension; negative once a one-at-a-time machine is taken.</summary>
    public long Room => Members.Count > 0 && !instance.Machines[machine].Batches ? -1 : room[0];

    public static OpenBatch Of(Instance instance, int machine, IEnumerable<int> operations, long start = 0, bool pinned = false)
    {
        var open = new OpenBatch(instance, machine, instance.Operations[operations.First()].Family) { Start = start, Pinned = pinned };
        foreach (var operation in operations)
        {
            open.Add(operation);
        }

        return open;
    }

    public bool Takes(int index)
    {
        var operation = instance.Operations[index];
        var duration = operation.DurationOn(machine);
        if (Pinned || Room < 0 || operation.Family != family || duration == 0
            || Math.Max(duration, Duration) > Math.Min(maxDuration, operation.MaxDuration))
        {
            return false;
        }

        for (var dimension = 0; dimension < room.Length; dimension++)
        {
            if (operation.Size[dimension] > room[dimension])
            {
                return false;
            }
        }

        return true;
    }

    public void Add(int index)
    {
        var operation = instance.Operations[index];
        Members.Add(index);
        Duration = Math.Max(Duration, operation.DurationOn(machine));
        maxDuration = Math.Min(maxDuration, operation.MaxDuration);
        for (var dimension = 0; dimension < room.Length; dimension++)
        {
            room[dimension] -= operation.Size[dimension];
        }
    }

    public PlannedBatch ToBatch() => new(machine, Start, End, [.. Members]);
}
