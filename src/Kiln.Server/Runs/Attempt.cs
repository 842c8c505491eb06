namespace Kiln.Server.Runs;

/// <summary>One seed of a run: what a worker takes from the queue.</summary>
internal sealed record Attempt(string Run, int Seed)
{
    /// <summary>Tells one delivery of the attempt from another, so that only one of them works on it.</summary>
    public string Holder { get; init; } = "";
}
