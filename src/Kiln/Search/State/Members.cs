namespace Kiln.Search.State;

/// <summary>Walks a batch's operations. The current one may be moved elsewhere meanwhile.</summary>
internal struct Members(OperationNode[] operations, int first)
{
    private int next = first;

    public int Current { get; private set; }

    public readonly Members GetEnumerator() => this;

    public bool MoveNext()
    {
        if (next == Solution.None)
        {
            return false;
        }

        Current = next;
        next = operations[next].Next;
        return true;
    }
}
