using System.Collections.Immutable;

namespace Kiln;

/// <summary>A problem is not well formed.</summary>
public sealed class InvalidProblemException : ArgumentException
{
    internal InvalidProblemException(params ImmutableArray<ProblemError> errors)
        : base(string.Join(Environment.NewLine, errors)) => Errors = errors;

    /// <summary>What is wrong, and where.</summary>
    public ImmutableArray<ProblemError> Errors { get; }
}

/// <summary>One mistake in a problem.</summary>
/// <param name="Path">The place as the JSON format spells it, such as <c>jobs[3].operations[0].on</c>; empty for the whole problem.</param>
/// <param name="Message">The cause.</param>
public sealed record ProblemError(string Path, string Message)
{
    /// <summary>The place and the cause.</summary>
    public override string ToString() => Path.Length == 0 ? Message : $"{Path}: {Message}";
}
