using System.Numerics;

namespace Kiln.Search.Construction;

/// <summary>
/// The operations that wait for one kind of machine. They have fixed places, by family and then by rank, under a tree of minima, so
/// that both the most pressing operation and the next one that fits a batch are found in logarithmic time.
/// </summary>
internal sealed class ReadyQueue
{
    public const int None = -1;

    private readonly int leaves;

    /// <summary>The root is at 1, and the children of n are at 2n and 2n + 1. An empty place holds the largest values.</summary>
    private readonly (int Rank, long Size)[] tree;

    /// <param name="operations">All that may ever wait here, by family and then by rank.</param>
    public ReadyQueue(int[] operations)
    {
        Operations = operations;
        leaves = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, operations.Length));
        tree = new (int, long)[2 * leaves];
        Array.Fill(tree, (int.MaxValue, long.MaxValue));
    }

    public int[] Operations { get; }

    /// <summary>The place of the waiting operation with the lowest rank.</summary>
    public int MostPressing()
    {
        if (tree[1].Rank == int.MaxValue)
        {
            return None;
        }

        var node = 1;
        while (node < leaves)
        {
            node = tree[2 * node].Rank == tree[node].Rank ? 2 * node : (2 * node) + 1;
        }

        return node - leaves;
    }

    /// <summary>The first place from this one on whose operation waits and is no larger than the room.</summary>
    public int NextFitting(int from, long room)
    {
        if (from >= leaves)
        {
            return None;
        }

        var node = from + leaves;
        while (tree[node].Size > room)
        {
            // Go on to the largest subtree that begins just right of this one. Reaching the root means that there is none.
            node = (node + 1) >> BitOperations.TrailingZeroCount(node + 1);
            if (node == 1)
            {
                return None;
            }
        }

        while (node < leaves)
        {
            node = tree[2 * node].Size <= room ? 2 * node : (2 * node) + 1;
        }

        return node - leaves;
    }

    public void Leave(int place) => Enter(place, int.MaxValue, long.MaxValue);

    public void Enter(int place, int rank, long size)
    {
        tree[place + leaves] = (rank, size);
        for (var node = (place + leaves) >> 1; node > 0; node >>= 1)
        {
            var left = tree[2 * node];
            var right = tree[(2 * node) + 1];
            var least = (Math.Min(left.Rank, right.Rank), Math.Min(left.Size, right.Size));
            if (least == tree[node])
            {
                break;
            }

            tree[node] = least;
        }
    }
}
