using Kiln.Solving.Stages;

namespace Kiln.Server.Runs;

/// <summary>A <see cref="SolveResult"/> without its schedule. <c>Levels</c> is empty while there is no plan.</summary>
internal sealed record Outcome(
    SolveStatus Status, decimal[] Levels, decimal? LowerBound, string? BoundSource, string Method, string[] Reasons)
{
    /// <summary>What plans are compared by, where a safety margin makes that more than their levels.</summary>
    public decimal[]? Ranking { get; init; }

    public decimal? Objective => Levels is [var first, ..] ? first : null;

    public double? Gap => RelativeGap.Between(Objective, LowerBound);

    public bool IsSettled => Status is SolveStatus.Optimal or SolveStatus.Infeasible;

    public static Outcome Of(SolveResult result) =>
        new(result.Status, [.. result.Report?.Levels ?? []], result.LowerBound, result.BoundSource, result.Method, [.. result.Reasons])
        {
            Ranking = result.Report is { } report ? SafetyMargin.Ranking(report) : null,
        };

    /// <summary>Whether this one's plan is to replace the other's. Without a plan on either side, the newer reasons count.</summary>
    public bool Replaces(Outcome? former) => former is null || (former.Levels is []
        ? !former.IsSettled
        : Levels is not [] && Compare(former) < 0);

    /// <summary>Whether both have a plan, and neither is better.</summary>
    public bool Ties(Outcome? other) => other is { Levels: not [] } && Compare(other) == 0;

    /// <summary>The better plan with the higher bound. Both are about the same problem, so each one's proofs hold for the other.</summary>
    public Outcome Merge(Outcome? former)
    {
        var (best, other) = Replaces(former) ? (this, former) : (former!, this);
        if (other is null || best.IsSettled)
        {
            return best;
        }

        best = other.LowerBound > best.LowerBound ? best with { LowerBound = other.LowerBound, BoundSource = other.BoundSource } : best;
        var isProved = (best is { Levels: [var only], Ranking: null } && only == best.LowerBound)
            || (other.Status == SolveStatus.Optimal && other.Levels.SequenceEqual(best.Levels));
        return isProved ? best with { Status = SolveStatus.Optimal } : best;
    }

    private int Compare(Outcome other) => (Ranking ?? Levels).AsSpan().SequenceCompareTo(other.Ranking ?? other.Levels);
}
