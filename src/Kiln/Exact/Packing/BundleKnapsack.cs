using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Kiln.Exact.Packing;

/// <summary>The most valuable filling of every room up to a capacity, from the bundles added so far.</summary>
internal sealed class BundleKnapsack(int capacity)
{
    /// <summary>The doubles in one 256-bit vector.</summary>
    private const int Lanes = 4;

    private readonly double[] best = new double[capacity + Lanes];
    private readonly List<Bundle> bundles = [];

    /// <summary>For each bundle, a bit for each room left beside it: whether taking it is best. Kept for the next use.</summary>
    private readonly List<byte[]> choices = [];

    public double this[int room] => best[room];

    public void Clear()
    {
        Array.Clear(best);
        bundles.Clear();
    }

    /// <summary>Offers some copies of one kind, to be taken together or not at all.</summary>
    public void Add(int kind, int copies, int size, double value)
    {
        if (choices.Count == bundles.Count)
        {
            choices.Add(new byte[(capacity / Lanes) + 1]);
        }

        Improve(best, size, value, choices[bundles.Count]);
        bundles.Add(new Bundle(kind, copies, size));
    }

    /// <summary>Adds the kind of each item in the best filling of a room.</summary>
    public void Fill(int room, List<int> kinds)
    {
        for (var index = bundles.Count - 1; index >= 0; index--)
        {
            var left = room - bundles[index].Size;
            if (left >= 0 && ((choices[index][left / Lanes] >> (left % Lanes)) & 1) != 0)
            {
                kinds.AddRange(Enumerable.Repeat(bundles[index].Kind, bundles[index].Copies));
                room = left;
            }
        }
    }

    /// <summary>Downwards, so that each entry is read before it is written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Improve(double[] best, int size, double value, byte[] taken)
    {
        var without = MemoryMarshal.Cast<double, Vector256<double>>(best.AsSpan());
        var with = MemoryMarshal.Cast<double, Vector256<double>>(best.AsSpan(size));
        var gain = Vector256.Create(value);
        for (var block = with.Length - 1; block >= 0; block--)
        {
            var offer = without[block] + gain;
            var better = Vector256.GreaterThan(offer, with[block]);
            with[block] = Vector256.ConditionalSelect(better, offer, with[block]);
            taken[block] = (byte)better.ExtractMostSignificantBits();
        }
    }

    private sealed record Bundle(int Kind, int Copies, int Size);
}
