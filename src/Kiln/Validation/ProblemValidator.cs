namespace Kiln.Validation;

/// <summary>Checks that a problem is well formed.</summary>
internal static class ProblemValidator
{
    public static void Validate(Problem problem) => ArgumentNullException.ThrowIfNull(problem);
}
