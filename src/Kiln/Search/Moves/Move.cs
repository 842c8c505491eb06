using Kiln.Running;
using Kiln.Search.State;

namespace Kiln.Search.Moves;

/// <summary>What moves work with.</summary>
internal sealed record MoveContext(Solution Solution, CandidateSampler Sampler, Editor Editor, Rng Rng);

/// <summary>One kind of change to a solution. A move only edits; the evaluator then prices the edits, or refuses them.</summary>
internal abstract class Move(MoveContext context)
{
    protected const int None = Solution.None;

    protected Solution Solution { get; } = context.Solution;

    protected OperationNode[] Operations { get; } = context.Solution.Operations;

    protected BatchNode[] Batches { get; } = context.Solution.Batches;

    protected Times[] Times { get; } = context.Solution.Times;

    protected CandidateSampler Sampler { get; } = context.Sampler;

    protected Editor Editor { get; } = context.Editor;

    protected Rng Rng { get; } = context.Rng;

    /// <summary>Edits the solution around an operation. False if it found nothing worth pricing; any edits must then be undone.</summary>
    public abstract bool Propose(int operation);
}
