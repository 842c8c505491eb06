namespace Kiln.Cli.Outputs;

/// <summary>How writing went.</summary>
/// <param name="Paths">What was written.</param>
/// <param name="IsComplete">Whether everything is where it was asked for.</param>
internal sealed record Saved(IReadOnlyList<string> Paths, bool IsComplete)
{
    /// <summary>A sentence to follow another, or nothing.</summary>
    public string Remark => Paths.Count == 0 ? "" : $" Wrote {string.Join(", ", Paths)}.";

    public Saved And(Saved other) => new([.. Paths, .. other.Paths], IsComplete && other.IsComplete);
}
