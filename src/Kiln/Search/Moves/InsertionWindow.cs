using Kiln.Instances;
using Kiln.Search.State;

namespace Kiln.Search.Moves;

/// <summary>
/// Where work can go without making a cycle with its own jobs' other steps. A batch that ends after another starts cannot be among
/// that one's predecessors, so it is enough to compare times.
/// </summary>
/// <param name="After">The latest start of a previous step.</param>
/// <param name="Before">The earliest end of a next step.</param>
internal readonly record struct InsertionWindow(long After, long Before)
{
    private const long BeforeAnyStart = -1;

    public static InsertionWindow Any => new(BeforeAnyStart, Instance.Never);

    public static InsertionWindow Of(Solution solution, int operation)
    {
        ref var operationNode = ref solution.Operations[operation];
        return new(
            operationNode.IsFirst ? BeforeAnyStart : solution.Times[solution.BatchOf(operationNode.PreviousStep)].Start,
            operationNode.IsLast ? Instance.Never : solution.Times[solution.BatchOf(operationNode.NextStep)].End);
    }

    public InsertionWindow And(InsertionWindow other) => new(Math.Max(After, other.After), Math.Min(Before, other.Before));

    /// <summary>Whether the work may run in this batch.</summary>
    public bool Admits(in Times batch) => MayPrecede(batch) && MayFollow(batch);

    /// <summary>Whether the work may come before this batch. An equal start is refused, since it may be the previous step itself.</summary>
    public bool MayPrecede(in Times batch) => batch.End > After && batch.Start != After;

    /// <summary>Whether the work may come after this batch.</summary>
    public bool MayFollow(in Times batch) => batch.Start < Before && batch.End != Before;
}
