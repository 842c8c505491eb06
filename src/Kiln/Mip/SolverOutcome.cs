namespace Kiln.Mip;

/// <summary>How a solver's work on a model ended.</summary>
internal enum SolverOutcome
{
    /// <summary>Without a proof: out of time, told to stop, or with numbers too large to trust one.</summary>
    Stopped,

    /// <summary>The last solution is optimal for the model.</summary>
    Optimal,

    /// <summary>The model has no solution.</summary>
    Infeasible,
}
