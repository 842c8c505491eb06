namespace Kiln;

/// <summary>What a run established.</summary>
public enum SolveStatus
{
    /// <summary>Neither a schedule nor a proof that there is none.</summary>
    Unknown,

    /// <summary>A valid schedule; a better one may exist.</summary>
    Feasible,

    /// <summary>A valid schedule, and a proof that none is better at any level of the objective.</summary>
    Optimal,

    /// <summary>A proof that there is no schedule.</summary>
    Infeasible,
}
