using Kiln.Instances;

namespace Kiln.Search.State;

/// <summary>
/// An operation in the search: where it is now, and a copy of the data that moves and timing read, which spares them following a
/// reference for each operation.
/// </summary>
internal struct OperationNode(OperationData operation, JobData job)
{
    /// <summary>The batch that holds it.</summary>
    public int Batch;

    /// <summary>The next member of that batch, or <see cref="Solution.None"/>.</summary>
    public int Next;

    /// <summary>The job's release at a first step, otherwise 0; or a later time until which the search holds it back on purpose.</summary>
    public long NotBefore = operation.IsFirst ? job.Release : 0;

    /// <summary>The factor on the violation for missing its deadline. It grows while the search keeps missing it.</summary>
    public float PenaltyWeight = 1;

    /// <inheritdoc cref="OperationData.Previous"/>
    public readonly int PreviousStep = operation.Previous;

    /// <inheritdoc cref="OperationData.Next"/>
    public readonly int NextStep = operation.Next;

    public readonly Demand Demand = new(operation);
    public readonly long MinWait = operation.MinWait;

    /// <summary>The job's at its last step, and otherwise <see cref="Instance.Never"/>.</summary>
    public readonly long Due = operation.IsLast ? job.Due : Instance.Never;

    /// <inheritdoc cref="Due"/>
    public readonly long Deadline = operation.IsLast ? job.Deadline : Instance.Never;

    /// <summary>The job's at its last step, and otherwise 0.</summary>
    public readonly double Weight = operation.IsLast ? job.Weight : 0;

    public readonly bool IsFirst => PreviousStep == OperationData.None;

    public readonly bool IsLast => NextStep == OperationData.None;

    public readonly int Family => Demand.Family;

    /// <inheritdoc cref="Demand.Size"/>
    public readonly long Size => Demand.Size;

    /// <inheritdoc cref="OperationData.DurationOn"/>
    public readonly long DurationOn(int machine) => Demand.DurationOn(machine);
}
