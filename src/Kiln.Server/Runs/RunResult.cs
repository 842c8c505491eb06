namespace Kiln.Server.Runs;

/// <summary>What a solver has found: an outcome with its plan, or the documents of a trade-off.</summary>
internal sealed record RunResult(Outcome? Outcome, Dictionary<string, string> Documents);
