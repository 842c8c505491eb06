namespace Kiln.Search.Timing;

/// <summary>The running totals of a layout.</summary>
internal struct Score
{
    /// <summary>The terms that add up over batches.</summary>
    public double Sum;

    /// <summary>The terms that take a maximum.</summary>
    public double Peak;

    public double BatchGuide;
    public double PeakGuide;

    /// <summary>See <see cref="State.Times.Excess"/>.</summary>
    public double Excess;

    /// <summary>See <see cref="State.Times.Overrun"/>.</summary>
    public double Overrun;

    /// <summary>How many batches overrun.</summary>
    public int Broken;

    public long Lateness;

    /// <summary>The node that has <see cref="Lateness"/>.</summary>
    public int Latest;

    /// <summary>The objective.</summary>
    public readonly double Value => Sum + Peak;

    /// <summary>The objective and its guide.</summary>
    public readonly double Guided => Sum + Peak + BatchGuide + PeakGuide;
}
