using System.Collections.Immutable;

namespace Kiln.Formats;

/// <summary>A problem as read from a file.</summary>
public sealed class LoadedProblem
{
    internal LoadedProblem(Problem problem, ImmutableArray<string> notes)
    {
        Problem = problem;
        Notes = notes;
    }

    /// <summary>The problem.</summary>
    public Problem Problem { get; }

    /// <summary>Warnings for the user about what is allowed but probably a slip, one line each.</summary>
    public ImmutableArray<string> Notes { get; }
}
