namespace Kiln;

/// <summary>A batch, with what follows from its members and from the batch before it.</summary>
public sealed class BatchDetail
{
    internal BatchDetail(Batch batch) => Batch = batch;

    /// <summary>The batch as the schedule gives it.</summary>
    public Batch Batch { get; }

    /// <summary>Its members' family, if they have one.</summary>
    public string? Family { get; internal init; }

    /// <summary>The length of the setup that ends at its start; 0 if there is none.</summary>
    public decimal SetupTime { get; internal init; }

    /// <summary>The cost of that setup.</summary>
    public decimal SetupCost { get; internal init; }

    /// <summary>Load over capacity in the fullest dimension, so 1 when full. Null on a one-at-a-time machine.</summary>
    public double? Fill { get; internal init; }
}
