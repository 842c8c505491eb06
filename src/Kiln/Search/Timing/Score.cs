namespace Kiln.Search.Timing;

/// <summary>The running totals of a solution.</summary>
internal struct Score
{
    /// <summary>The terms that add up over batches.</summary>
    public double Sum;

    /// <summary>The terms that take a maximum.</summary>
    public double Peak;

    public double BatchSurrogate;
    public double PeakSurrogate;

    /// <summary>See <see cref="State.Times.Excess"/>.</summary>
    public double Excess;

    /// <summary>See <see cref="State.Times.Violation"/>.</summary>
    public double Violation;

    /// <summary>How many batches have a violation.</summary>
    public int Violations;

    /// <summary>The greatest lateness of any batch. It is kept up only if the objective weighs it.</summary>
    public long Lateness;

    /// <summary>The batch that has <see cref="Lateness"/>.</summary>
    public int Latest;

    /// <summary>The objective.</summary>
    public readonly double Value => Sum + Peak;

    /// <summary>The objective and its surrogate.</summary>
    public readonly double WithSurrogate => Sum + Peak + BatchSurrogate + PeakSurrogate;
}
