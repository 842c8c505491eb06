namespace Kiln.Bounds;

/// <summary>Union-find over the numbers below a count, each of which begins in a set of its own.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    /// <summary>The member that stands for the whole set of this one.</summary>
    public int Root(int member)
    {
        while (parent[member] != member)
        {
            // Path halving keeps the trees flat.
            parent[member] = parent[parent[member]];
            member = parent[member];
        }

        return member;
    }

    public void Join(int one, int other) => parent[Root(other)] = Root(one);
}
