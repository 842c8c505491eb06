using System.Runtime.CompilerServices;

namespace Kiln.Instances;

/// <summary>What an operation asks of the batch that it joins. A value, so that a search can keep it beside its own data.</summary>
internal readonly struct Demand(OperationData operation)
{
    public readonly int Family = operation.Family;

    /// <summary>In the first dimension.</summary>
    public readonly long Size = operation.Size[0];

    public readonly long MaxDuration = operation.MaxDuration;

    private readonly long[] durations = operation.Durations;
    private readonly ushort[] placements = operation.Eligibility.Placements;

    /// <inheritdoc cref="OperationData.DurationOn"/>
    public long DurationOn(int machine) => durations[placements[machine]];
}

/// <summary>
/// All that the rules need to know of a batch's members. Construction and every move ask it whether operations may run together, so a
/// rule about what a batch may hold is written here and nowhere else in the search.
/// </summary>
internal struct BatchSummary
{
    public int Family;
    public int Count;

    /// <summary>The members' total size in the first dimension.</summary>
    public long Size;

    /// <summary>How long the machine works on it.</summary>
    public long Duration;

    /// <summary>The longest that every member may stay.</summary>
    public long MaxDuration;

    /// <summary>Whether the members are of several families, or one of them cannot use the machine.</summary>
    public bool HasMisfit;

    public static BatchSummary Empty => new() { MaxDuration = Instance.Never };

    /// <summary>Whether the operations also fit the machine in every dimension after the first.</summary>
    public static bool FitsOtherDimensions(Instance instance, int machine, ReadOnlySpan<int> members, ReadOnlySpan<int> others = default)
    {
        var capacity = instance.Machines[machine].Capacity;
        for (var dimension = 1; dimension < capacity.Length; dimension++)
        {
            if (TotalSize(instance, members, dimension) + TotalSize(instance, others, dimension) > capacity[dimension])
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Demand member, int machine)
    {
        unchecked
        {
            var duration = member.DurationOn(machine);
            HasMisfit |= duration == 0 || (Count > 0 && member.Family != Family);
            Family = member.Family;
            Count++;
            Size += member.Size;
            Duration = Math.Max(Duration, duration);
            MaxDuration = Math.Min(MaxDuration, member.MaxDuration);
        }
    }

    /// <summary>Whether the operation could join the members if there were room. Moves ask this before they make room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsCompatibleWith(in Demand candidate, int machine)
    {
        if (candidate.Family != Family || Duration > candidate.MaxDuration)
        {
            return false;
        }

        var duration = candidate.DurationOn(machine);
        return duration > 0 && duration <= MaxDuration;
    }

    /// <summary>Whether the members may run together on the machine, as far as <see cref="FitsOtherDimensions"/> allows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool FitsOn(MachineData machine) =>
        !HasMisfit && Duration <= MaxDuration && Size <= machine.Capacity[0] && (Count <= 1 || machine.Batches);

    private static long TotalSize(Instance instance, ReadOnlySpan<int> operations, int dimension)
    {
        var total = 0L;
        foreach (var operation in operations)
        {
            total += instance.Operations[operation].Size[dimension];
        }

        return total;
    }
}
