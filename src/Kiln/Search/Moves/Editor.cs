using Kiln.Search.State;

namespace Kiln.Search.Moves;

/// <summary>The edits that moves are made of, each on a single step.</summary>
internal class Editor(Solution solution)
{
    protected Solution Solution { get; } = solution;

    /// <summary>Moves an operation into a batch.</summary>
    public virtual void Join(int operation, int batch) => Solution.Put(operation, batch);

    /// <summary>Gives an operation a new batch behind another or an anchor, and returns that batch.</summary>
    public virtual int Detach(int operation, int after)
    {
        var batch = Solution.Open(after);
        Solution.Put(operation, batch);
        return batch;
    }

    /// <summary>Moves a batch behind another batch or an anchor.</summary>
    public virtual void Shift(int batch, int after) => Solution.Shift(batch, after);

    /// <summary>Lets two batches take each other's place.</summary>
    public virtual void Swap(int one, int other) => Solution.Swap(one, other);
}
