namespace Kiln.Search.State;

/// <summary>When a batch runs, and what that costs.</summary>
internal struct Times
{
    /// <summary>The earliest start that other batches and the releases allow, before windows are considered.</summary>
    public long Ready;

    public long Start;
    public long End;
    public double Cost;

    /// <summary>How far its lateness is above <see cref="Timing.Evaluator.LatenessAim"/>.</summary>
    public long Excess;

    /// <summary>How badly it breaks deadlines, windows and pins, in ticks; 0 if it does not.</summary>
    public double Violation;
}
