using System.Collections.Immutable;

namespace Kiln.Planning;

/// <summary>What a schedule file records of the replan that made it, in the file's own numbers.</summary>
internal sealed record ReplanRecord(decimal Now, decimal FrozenUntil, ImmutableArray<Batch> Kept);
