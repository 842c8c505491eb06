using Google.OrTools.Sat;

namespace Kiln.Exact.Constraints;

/// <summary>The batch that an operation would lead on a machine. No member is longer than the leader, so its duration is fixed.</summary>
/// <param name="Machine">The machine.</param>
/// <param name="Leader">The operation that leads it.</param>
/// <param name="Duration">The leader's duration there.</param>
/// <param name="Start">The leader's start.</param>
/// <param name="Runs">Whether the batch is in the plan.</param>
internal sealed record CandidateBatch(int Machine, int Leader, long Duration, IntVar Start, BoolVar Runs)
{
    /// <summary>The other operations that it could hold.</summary>
    public List<(int Operation, BoolVar Joins)> Followers { get; } = [];
}
