namespace Kiln;

/// <summary>The state of a run after its plan or its bound has improved.</summary>
public sealed class SolveProgress
{
    private readonly Lazy<SolveResult> result;

    internal SolveProgress(decimal? objective, decimal? lowerBound, TimeSpan elapsed, Func<SolveResult> result)
    {
        Objective = objective;
        LowerBound = lowerBound;
        Elapsed = elapsed;
        this.result = new(result);
    }

    /// <summary>The best schedule's value at the objective's first level; null while there is none.</summary>
    public decimal? Objective { get; }

    /// <summary>The best proved bound on that value.</summary>
    public decimal? LowerBound { get; }

    /// <inheritdoc cref="SolveResult.Gap"/>
    public double? Gap => RelativeGap.Between(Objective, LowerBound);

    /// <summary>The time since the run began.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The result as it stood at this moment. The first call builds and checks the schedule.</summary>
    public SolveResult GetResult() => result.Value;
}
