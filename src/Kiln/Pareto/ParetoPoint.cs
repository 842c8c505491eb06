namespace Kiln;

/// <summary>A schedule that no other schedule of its <see cref="ParetoFront"/> matches or beats on both terms.</summary>
public sealed record ParetoPoint
{
    internal ParetoPoint(SolveResult result) => Result = result;

    /// <summary>Its value of <see cref="ParetoFront.First"/>, as the checker computed it.</summary>
    public decimal First { get; internal init; }

    /// <summary>Its value of <see cref="ParetoFront.Second"/>, as the checker computed it.</summary>
    public decimal Second { get; internal init; }

    /// <summary>Whether it is proved that no schedule at all is better on one term and no worse on the other.</summary>
    public bool IsProved { get; internal init; }

    /// <summary>Whether it is the best of the front's points, alone or in a tie, under some weighted sum of the two terms.</summary>
    public bool IsSupported { get; internal init; }

    /// <summary>The checked schedule, priced by the problem's own objective, about which it claims no bound.</summary>
    public SolveResult Result { get; }
}
