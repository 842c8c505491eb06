using Kiln.Instances;

namespace Kiln.Search.State;

/// <summary>An operation in the search: where it is now, and beside that all the data that moves and timing read.</summary>
internal struct OperationNode
{
    /// <summary>The node that holds it.</summary>
    public int Batch;

    /// <summary>The next member of that node, or <see cref="Solution.None"/>.</summary>
    public int Next;

    /// <summary>The job's release at a first step, otherwise 0; or a later time until which the search holds it back on purpose.</summary>
    public long NotBefore;

    /// <summary>The factor on overrun for missing its deadline. It grows while the search keeps missing it.</summary>
    public float PenaltyWeight = 1;

    public readonly int Family;
    public readonly bool IsFirst;
    public readonly bool IsLast;

    /// <summary>In the first dimension.</summary>
    public readonly long Size;

    public readonly long MaxDuration;
    public readonly long MinWait;
    public readonly long MaxWait;

    /// <summary>The job's, at its last step; otherwise never.</summary>
    public readonly long Due;

    /// <inheritdoc cref="Due"/>
    public readonly long Deadline;

    /// <summary>The job's, at its last step; otherwise 0.</summary>
    public readonly double Weight;

    private readonly long[] durations;
    private readonly ushort[] placements;

    public OperationNode(OperationData operation, JobData job)
    {
        (Family, IsFirst, IsLast, Size) = (operation.Family, operation.IsFirst, operation.IsLast, operation.Size[0]);
        (MaxDuration, MinWait, MaxWait) = (operation.MaxDuration, operation.MinWait, operation.MaxWait);
        NotBefore = IsFirst ? job.Release : 0;
        (Due, Deadline, Weight) = IsLast ? (job.Due, job.Deadline, job.Weight) : (Instance.Never, Instance.Never, 0);
        (durations, placements) = (operation.Durations, operation.Eligibility.Placements);
    }

    /// <inheritdoc cref="OperationData.DurationOn"/>
    public readonly long DurationOn(int machine) => durations[placements[machine]];
}
