using System.Runtime.InteropServices;
using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>A batch in a <see cref="Timetable"/>, which alone changes it. One without members is not in use.</summary>
internal sealed class TimedBatch
{
    private BatchSummary summary;
    private PropagationMark mark;

    public int Machine { get; set; }

    public long Start { get; set; }

    public long End { get; set; }

    public ref BatchSummary Summary => ref summary;

    public List<int> MemberList { get; } = [];

    public ReadOnlySpan<int> Members => CollectionsMarshal.AsSpan(MemberList);

    /// <summary>What it has booked for its machine's needs.</summary>
    public List<Claim> Claims => field ??= [];

    public bool IsPinned { get; set; }

    /// <summary>The batch before it on its machine.</summary>
    public TimedBatch? Previous { get; set; }

    /// <summary>The batch after it on its machine.</summary>
    public TimedBatch? Next { get; set; }

    /// <summary>Under the same-order rule: whether it has its place among the batches of its step, on whatever machine.</summary>
    public bool IsOrdered { get; set; }

    /// <summary>The batch before it in that order, which must not start later.</summary>
    public TimedBatch? Ahead { get; set; }

    /// <summary>The batch after it in that order, which must not start sooner.</summary>
    public TimedBatch? Behind { get; set; }

    /// <summary>Whether it is among <see cref="Timetable.Changed"/>.</summary>
    public bool HasChanged { get; set; }

    /// <summary>What it cost before the current move.</summary>
    public Charge Charge { get; set; }

    /// <summary>The <see cref="Propagator"/>'s notes on it.</summary>
    public ref PropagationMark Mark => ref mark;
}
