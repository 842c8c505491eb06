using Kiln.Search.State;

namespace Kiln.Search.Moves;

/// <summary>The edits that moves are made of, each on a single step.</summary>
internal class Editor(Layout layout)
{
    protected Layout Layout { get; } = layout;

    /// <summary>Moves an operation into a batch.</summary>
    public virtual void Join(int operation, int batch) => Layout.Put(operation, batch);

    /// <summary>Gives an operation a new batch behind a node, and returns that batch.</summary>
    public virtual int Detach(int operation, int after)
    {
        var batch = Layout.Open(after);
        Layout.Put(operation, batch);
        return batch;
    }

    /// <summary>Moves a batch behind a node.</summary>
    public virtual void Shift(int batch, int after) => Layout.Shift(batch, after);

    /// <summary>Lets two batches take each other's place.</summary>
    public virtual void Swap(int one, int other) => Layout.Swap(one, other);
}
