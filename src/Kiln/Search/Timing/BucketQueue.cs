using System.Numerics;
using System.Runtime.CompilerServices;

namespace Kiln.Search.Timing;

/// <summary>
/// The batches that wait to be timed, roughly earliest first. Each batch is filed in a bucket by its time, and a bitmap finds the next
/// bucket that is not empty. The order need not be exact, since a batch that is timed too soon is timed again.
/// </summary>
internal sealed class BucketQueue
{
    private const int Absent = -2;
    private const int End = -1;

    /// <summary>With twice as many buckets as batches, few batches share one.</summary>
    private const int BucketsPerBatch = 2;

    /// <summary>A small plan gets finer buckets than it needs, since they fill only four words of the bitmap.</summary>
    private const int FewestBuckets = 256;

    /// <summary>The buckets reach a quarter beyond the plan's end, since moves may lengthen the plan.</summary>
    private const int HeadroomDivisor = 4;

    /// <summary>A word of the bitmap covers 2 to this power buckets.</summary>
    private const int WordShift = 6;

    private readonly int[] heads;
    private readonly ulong[] occupied;
    private readonly (int Bucket, int Next)[] entries;
    private int ticksPerBucketLog2;

    /// <summary>No word of the bitmap before this one has a bit set.</summary>
    private int cursor;

    public BucketQueue(int batches)
    {
        heads = new int[BitOperations.RoundUpToPowerOf2((uint)Math.Max(FewestBuckets, BucketsPerBatch * batches))];
        occupied = new ulong[heads.Length >> WordShift];
        entries = new (int, int)[batches];
        Array.Fill(heads, End);
        Array.Fill(entries, (0, Absent));
    }

    public int Count { get; private set; }

    /// <summary>Spreads the buckets over the times up to this one, and somewhat beyond.</summary>
    public void Span(long horizon)
    {
        var ticksPerBucket = (horizon + (horizon / HeadroomDivisor)) / heads.Length;
        ticksPerBucketLog2 = (int)(64 - long.LeadingZeroCount(ticksPerBucket));
    }

    /// <summary>Sets the time by which a batch will be queued. It must not be waiting now.</summary>
    public void File(int batch, long time) =>
        entries[batch].Bucket = unchecked((int)Math.Min(heads.Length - 1, time >> ticksPerBucketLog2));

    public bool Contains(int batch) => entries[batch].Next != Absent;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int batch)
    {
        unchecked
        {
            ref var entry = ref entries[batch];
            if (entry.Next == Absent)
            {
                ref var head = ref heads[entry.Bucket];
                entry.Next = head;
                head = batch;

                // A shift uses only the low six bits of its count, which are the bucket's place in its word.
                var word = entry.Bucket >> WordShift;
                occupied[word] |= 1UL << entry.Bucket;
                cursor = Count == 0 ? word : Math.Min(cursor, word);
                Count++;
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
            ref var head = ref heads[(cursor << WordShift) + BitOperations.TrailingZeroCount(word)];
            var batch = head;
            head = entries[batch].Next;
            entries[batch].Next = Absent;
            if (head == End)
            {
                // The bucket is empty now, and its bit is the lowest that is set.
                word &= word - 1;
            }

            Count--;
            return batch;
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
