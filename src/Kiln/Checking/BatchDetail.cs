using Kiln.Checking;

namespace Kiln;

/// <summary>A batch, with what follows from its members and from the batch before it.</summary>
public sealed class BatchDetail
{
    internal BatchDetail(Batch batch) => Batch = batch;

    /// <summary>The batch as the schedule gives it.</summary>
    public Batch Batch { get; }

    /// <summary>Its members' family, if they have one.</summary>
    public string? Family { get; internal init; }

    /// <summary>How long the setup before it takes, with any heating or cooling; 0 if there is none.</summary>
    public decimal SetupTime { get; internal init; }

    /// <summary>The cost of that setup.</summary>
    public decimal SetupCost { get; internal init; }

    /// <summary>Load over capacity in the fullest dimension, so 1 when full. Null on a one-at-a-time machine.</summary>
    public double? Fill { get; internal init; }

    /// <summary>When the setup begins. On a machine that pauses, that may be longer before the start than the setup takes.</summary>
    public decimal SetupStart { get; internal init; }

    /// <summary>How long the machine works on it, without pauses and holds.</summary>
    public decimal Work { get; internal init; }

    /// <summary>When that work is done. From then until its end the machine holds it.</summary>
    public decimal WorkEnd { get; internal init; }

    /// <summary>The temperature at which it runs; null if no member has one.</summary>
    public decimal? SetPoint { get; internal init; }

    /// <summary>Its part of <see cref="Term.RunningCost"/>.</summary>
    public decimal RunningCost => Exact?.RunningCost.ToDecimal() ?? 0;

    /// <summary>What it lacks of its minimum load, over all dimensions.</summary>
    public decimal Underload => Exact?.Underload.ToDecimal() ?? 0;

    /// <summary>Null if both are 0.</summary>
    internal ExactTerms? Exact { get; init; }
}
