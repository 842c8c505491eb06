using Kiln.Search.State;

namespace Kiln.Search.Moves;

/// <summary>What moves work with.</summary>
internal sealed record Workbench(Layout Layout, Scout Scout, Editor Editor, Rng Rng);

/// <summary>One kind of change to a layout. A move only edits; the evaluator then prices the edits, or refuses them.</summary>
internal abstract class Move(Workbench bench)
{
    protected const int None = Layout.None;

    protected Layout Layout { get; } = bench.Layout;

    protected Item[] Items { get; } = bench.Layout.Items;

    protected Node[] Nodes { get; } = bench.Layout.Nodes;

    protected Times[] Times { get; } = bench.Layout.Times;

    protected Scout Scout { get; } = bench.Scout;

    protected Editor Editor { get; } = bench.Editor;

    protected Rng Rng { get; } = bench.Rng;

    /// <summary>Edits the layout around an operation. False if it found nothing worth pricing; any edits must then be undone.</summary>
    public abstract bool Propose(int operation);
}
