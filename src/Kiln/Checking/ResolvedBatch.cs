namespace Kiln.Checking;

/// <summary>An operation in a batch. <paramref name="Step"/> counts from 0.</summary>
internal readonly record struct Member(Job Job, int JobIndex, int Step)
{
    public Operation Operation => Job.Operations[Step];

    public JobStep Name => new(Job.Id, Step + 1);
}

/// <summary>A batch, and those of its operations that the problem knows.</summary>
internal sealed record ResolvedBatch(Batch Batch, ArraySegment<Member> Members)
{
    /// <summary>Beyond any plan of a problem within the limits, and small enough for sums of times to fit a decimal.</summary>
    private const decimal Furthest = 1e20m;

    /// <summary>Whether its times can be computed with. If not, that is its fault, and no other rule about time applies to it.</summary>
    public bool IsTimed { get; } = Math.Abs(Batch.Start) <= Furthest && Math.Abs(Batch.End) <= Furthest;
}
