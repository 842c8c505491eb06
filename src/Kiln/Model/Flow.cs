namespace Kiln;

/// <summary>How far batches must stay together from step to step.</summary>
public enum Flow
{
    /// <summary>Batches are formed anew at every step.</summary>
    Free,

    /// <summary>Jobs that share a batch share one at every step. All routes must be equally long.</summary>
    SameBatches,

    /// <summary><see cref="SameBatches"/>, and no batch starts before another at one step and after it at another.</summary>
    SameOrder,
}
