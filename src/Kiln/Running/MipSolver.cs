namespace Kiln;

/// <summary>A solver for mixed-integer models. All come with OR-Tools.</summary>
public enum MipSolver
{
    /// <summary>HiGHS.</summary>
    Highs,

    /// <summary>SCIP.</summary>
    Scip,

    /// <summary>CP-SAT, with every variable a whole number.</summary>
    CpSat,
}
