using System.Numerics;
using System.Runtime.CompilerServices;

namespace Kiln.Bounds;

/// <summary>The most profitable batch for every amount of room, as jobs are offered one by one and withdrawn in reverse order.</summary>
internal class BatchKnapsack(int mostJobs, int mostRoom)
{
    private readonly double[] rows = new double[(mostJobs + 1) * (mostRoom + 1 + Vector<double>.Count)];
    private readonly (int Job, int Size)[] offered = new (int, int)[mostJobs];
    private int capacity;
    private int stride;

    /// <summary>How many jobs are on offer. Lowering it withdraws the latest.</summary>
    public int Count { get; set; }

    /// <summary>The table entries written so far, as a repeatable measure of work.</summary>
    public long Work { get; private set; }

    public void Reset(int room)
    {
        capacity = room;
        stride = room + 1 + Vector<double>.Count;
        Count = 0;
        Array.Clear(rows, 0, stride);
    }

    public double Best(int room) => Best(Count, room);

    /// <summary>The best profit from only the first so many jobs on offer.</summary>
    public double Best(int count, int room) => rows[unchecked((count * stride) + room)];

    /// <summary>The profit must be 0 or more, and the size within the room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int job, int size, double profit)
    {
        unchecked
        {
            var table = rows;
            var before = Count * stride;
            var after = (Count + 1) * stride;
            for (var room = 0; room < size; room += Vector<double>.Count)
            {
                new Vector<double>(table, before + room).CopyTo(table, after + room);
            }

            for (var room = size; room <= capacity; room += Vector<double>.Count)
            {
                var with = new Vector<double>(table, before + room - size) + new Vector<double>(profit);
                Vector.MaxNative(new Vector<double>(table, before + room), with).CopyTo(table, after + room);
            }

            offered[Count++] = (job, size);
            Work += stride;
        }
    }

    /// <summary>The jobs in the best batch for this much room among the first so many on offer, the latest first.</summary>
    public IEnumerable<int> BestBatch(int count, int room)
    {
        while (TakeBack(ref count, ref room) is >= 0 and var job)
        {
            yield return job;
        }
    }

    /// <summary>Adds one to the count of each job in the best batch for this much room.</summary>
    public void Tally(int room, int[] counts)
    {
        for (var row = Count; TakeBack(ref row, ref room) is >= 0 and var job;)
        {
            counts[job]++;
        }
    }

    /// <summary>Steps back through the table to the next job that the best batch holds; −1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakeBack(ref int row, ref int room)
    {
        while (--row >= 0)
        {
            if (Best(row + 1, room) > Best(row, room))
            {
                room -= offered[row].Size;
                return offered[row].Job;
            }
        }

        return -1;
    }
}
