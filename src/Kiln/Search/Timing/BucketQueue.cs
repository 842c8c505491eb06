using System.Numerics;
using System.Runtime.CompilerServices;

namespace Kiln.Search.Timing;

/// <summary>Nodes waiting to be timed, roughly earliest first. Each node has a standing bucket; a bitmap finds the next full one.</summary>
internal sealed class BucketQueue
{
    private const int Absent = -2;
    private const int End = -1;

    private readonly int[] heads;
    private readonly ulong[] occupied;
    private readonly (int Bucket, int Next)[] entries;
    private int shift;
    private int cursor;

    public BucketQueue(int nodes)
    {
        heads = new int[BitOperations.RoundUpToPowerOf2((uint)Math.Max(256, 2 * nodes))];
        occupied = new ulong[heads.Length / 64];
        entries = new (int, int)[nodes];
        Array.Fill(heads, End);
        Array.Fill(entries, (0, Absent));
    }

    public int Count { get; private set; }

    /// <summary>Spreads the buckets over the times up to this one, and somewhat beyond.</summary>
    public void Span(long horizon) => shift = 64 - BitOperations.LeadingZeroCount((ulong)((horizon + (horizon / 4)) / heads.Length));

    /// <summary>Files a node that is not waiting under a time.</summary>
    public void File(int node, long time) => entries[node].Bucket = unchecked((int)Math.Min(heads.Length - 1, time >> shift));

    public bool Contains(int node) => entries[node].Next != Absent;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node)
    {
        unchecked
        {
            ref var entry = ref entries[node];
            if (entry.Next == Absent)
            {
                ref var head = ref heads[entry.Bucket];
                (entry.Next, head) = (head, node);
                occupied[entry.Bucket >> 6] |= 1UL << entry.Bucket;
                cursor = Count++ == 0 ? entry.Bucket >> 6 : Math.Min(cursor, entry.Bucket >> 6);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take()
    {
        unchecked
        {
            while (occupied[cursor] == 0)
            {
                cursor++;
            }

            ref var word = ref occupied[cursor];
            ref var head = ref heads[(cursor << 6) + BitOperations.TrailingZeroCount(word)];
            var node = head;
            (head, entries[node].Next) = (entries[node].Next, Absent);
            word = head == End ? word & (word - 1) : word;
            Count--;
            return node;
        }
    }

    public void Clear()
    {
        while (Count > 0)
        {
            Take();
        }
    }
}
