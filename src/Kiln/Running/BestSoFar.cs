using Kiln.Instances;

namespace Kiln.Running;

/// <summary>What is known about a problem at one moment. Never modified.</summary>
/// <param name="Plan">The best plan.</param>
/// <param name="Bounds">A bound for each level, on the plans that are optimal at all the levels before it.</param>
/// <param name="BoundSource">What proved the first level's bound.</param>
/// <param name="Infeasible">Whether it is proved that there is no plan.</param>
/// <param name="Reasons">Why there is no plan, or why none was found.</param>
internal sealed record BestSoFar(Plan? Plan, Int128[] Bounds, string BoundSource, bool Infeasible, string[] Reasons)
{
    /// <summary>The first level at which the plan is not proved optimal; the number of levels if it is at all of them.</summary>
    public int OpenLevel => Plan is null ? 0 : Plan.Costs.AsSpan().CommonPrefixLength(Bounds);

    public bool IsSettled => Infeasible || OpenLevel == Bounds.Length;
}
