namespace Kiln.Server.Runs;

/// <summary>One seed of a run: what a worker takes from the queue.</summary>
internal sealed record Attempt(string Run, int Seed);
