using System.Runtime.CompilerServices;

namespace Kiln.Instances;

/// <summary>What an operation asks of the batch that it joins. A value, so that a search can keep it beside its own data.</summary>
internal readonly struct Demand(OperationData operation)
{
    public readonly int Family = operation.Family;

    /// <summary>In the first dimension.</summary>
    public readonly long Size = operation.Size[0];

    public readonly long MaxDuration = operation.MaxDuration;

    /// <summary>Set only if it has a time per piece or a temperature, so that other problems do not pay for those rules.</summary>
    public readonly OperationData? Details =
        operation.PieceTimes is null && operation.Temperatures == Temperatures.Any ? null : operation;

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

    /// <summary>The part of <see cref="Duration"/> that the members' pieces take. The rest is the longest member's fixed time.</summary>
    public long PieceTime;

    /// <summary>The temperatures that suit every member.</summary>
    public Temperatures Temperatures;

    /// <summary>Whether the members are of several families, or one of them cannot use the machine.</summary>
    public bool HasMisfit;

    public static BatchSummary Empty => new() { MaxDuration = Instance.Never, Temperatures = Temperatures.Any };

    public static BatchSummary Of(OperationData[] operations, int machine, ReadOnlySpan<int> members)
    {
        var summary = Empty;
        foreach (var member in members)
        {
            summary.Add(new Demand(operations[member]), machine);
        }

        return summary;
    }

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

    /// <summary>What the operations together lack of their minimum load on the machine, in units of the term.</summary>
    public static long Underload(Instance instance, int machine, ReadOnlySpan<int> members, ReadOnlySpan<int> others = default)
    {
        var underload = 0L;
        for (var dimension = 0; dimension < instance.Dimensions; dimension++)
        {
            var least = Math.Max(
                instance.Machines[machine].MinLoad?[dimension] ?? 0,
                Math.Max(LargestMinLoad(instance, members, dimension), LargestMinLoad(instance, others, dimension)));
            if (least > 0)
            {
                var size = TotalSize(instance, members, dimension) + TotalSize(instance, others, dimension);
                underload += Math.Max(0, least - size) * instance.UnderloadUnits[dimension];
            }
        }

        return underload;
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
            MaxDuration = Math.Min(MaxDuration, member.MaxDuration);
            if (member.Details is { } details)
            {
                var pieceTime = details.PieceTimeOn(machine);
                duration -= pieceTime;
                Duration += pieceTime;
                PieceTime += pieceTime;
                Temperatures = Temperatures.And(details.Temperatures);
            }

            Duration = Math.Max(Duration, duration + PieceTime);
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
        !HasMisfit && Duration <= MaxDuration && Size <= machine.Capacity[0] && (Count <= 1 || machine.Batches)
        && (Temperatures.Lowest == Temperatures.NoSetPoint || !Temperatures.And(machine.Temperatures).IsEmpty);

    /// <summary>The temperature at which the members run on the machine, or <see cref="Temperatures.NoSetPoint"/>.</summary>
    public readonly int SetPointOn(MachineData machine) =>
        Temperatures.Lowest == Temperatures.NoSetPoint ? Temperatures.NoSetPoint : Temperatures.And(machine.Temperatures).Lowest;

    private static long TotalSize(Instance instance, ReadOnlySpan<int> operations, int dimension)
    {
        var total = 0L;
        foreach (var operation in operations)
        {
            total += instance.Operations[operation].Size[dimension];
        }

        return total;
    }

    private static long LargestMinLoad(Instance instance, ReadOnlySpan<int> operations, int dimension)
    {
        var largest = 0L;
        foreach (var operation in operations)
        {
            largest = Math.Max(largest, instance.Operations[operation].MinLoad?[dimension] ?? 0);
        }

        return largest;
    }
}
