namespace Kiln.Formats;

/// <summary>How to read a problem file.</summary>
public sealed record ReadOptions
{
    /// <summary>The file's format. Null: the one that its extension or, failing that, its first lines show.</summary>
    public ProblemFormat? Format { get; init; }
}
