namespace Kiln;

/// <summary>Checks any schedule against a problem. It shares no code with the solvers.</summary>
public static class Checker
{
    /// <summary>Lists every broken rule, and computes the objective and the shop's figures.</summary>
    public static CheckReport Check(Problem problem, Schedule schedule) => throw new NotImplementedException();
}
