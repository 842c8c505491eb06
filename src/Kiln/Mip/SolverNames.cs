namespace Kiln.Mip;

/// <summary>The solvers as the command line and messages spell them.</summary>
internal static class SolverNames
{
    public static string Name(this MipSolver solver) => solver switch
    {
        MipSolver.Highs => "highs",
        MipSolver.Scip => "scip",
        _ => "cp-sat",
    };
}
