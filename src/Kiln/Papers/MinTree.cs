using System.Numerics;

namespace Kiln.Papers;

/// <summary>A row of numbers under a tree of minima, which finds the first that is small enough in logarithmic time.</summary>
internal sealed class MinTree
{
    private readonly int leaves;
    private readonly long[] least;

    /// <summary>A row of at least that many places, all of one value.</summary>
    public MinTree(int count, long value)
    {
        leaves = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, count));
        least = new long[2 * leaves];
        Array.Fill(least, value);
    }

    public long Least => least[1];

    public long this[int place]
    {
        get => least[leaves + place];
        set
        {
            var node = leaves + place;
            for (least[node] = value; (node /= 2) > 0;)
            {
                least[node] = Math.Min(least[2 * node], least[(2 * node) + 1]);
            }
        }
    }

    /// <summary>The first place whose value is within a limit, which must be <see cref="Least"/> or more.</summary>
    public int FirstWithin(long limit)
    {
        var node = 1;
        while (node < leaves)
        {
            node = least[2 * node] <= limit ? 2 * node : (2 * node) + 1;
        }

        return node - leaves;
    }
}
