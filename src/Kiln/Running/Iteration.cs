namespace Kiln;

/// <summary>One row of an iterative method's table.</summary>
/// <param name="Number">How many iterations were done.</param>
/// <param name="Elapsed">The time since the method began.</param>
/// <param name="Cost">The value of the best schedule so far; null while there is none.</param>
/// <param name="Bound">The method's own best proved bound so far.</param>
public sealed record Iteration(int Number, TimeSpan Elapsed, decimal? Cost, decimal Bound)
{
    /// <summary>(cost − bound) / |cost|; null while there is no schedule.</summary>
    public double? Gap => RelativeGap.Between(Cost, Bound);
}
