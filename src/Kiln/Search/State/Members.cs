namespace Kiln.Search.State;

/// <summary>Walks a batch's operations. The current one may be moved elsewhere meanwhile.</summary>
internal struct Members(Item[] items, int first)
{
    private int next = first;

    public int Current { get; private set; }

    public readonly Members GetEnumerator() => this;

    public bool MoveNext()
    {
        if (next == Layout.None)
        {
            return false;
        }

        (Current, next) = (next, items[next].Next);
        return true;
    }
}
