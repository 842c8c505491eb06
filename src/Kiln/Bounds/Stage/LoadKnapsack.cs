using System.Numerics;
using System.Runtime.CompilerServices;

namespace Kiln.Bounds.Stage;

/// <summary>The most profitable load for every amount of room, as jobs are offered one by one and withdrawn in reverse order.</summary>
internal sealed class LoadKnapsack(int mostJobs)
{
    public const int MostRoom = 127;

    private readonly double[] rows = new double[(mostJobs + 1) * (MostRoom + 1 + Vector<double>.Count)];
    private readonly (int Job, int Size)[] offered = new (int, int)[mostJobs];
    private int capacity;
    private int stride;

    /// <summary>How many jobs are on offer. Lowering it withdraws the latest.</summary>
    public int Count { get; set; }

    /// <summary>The table entries written so far, as a repeatable measure of work.</summary>
    public long Work { get; private set; }

    public void Reset(int room)
    {
        (capacity, stride, Count) = (room, room + 1 + Vector<double>.Count, 0);
        Array.Clear(rows, 0, stride);
    }

    public double Best(int room) => rows[unchecked((Count * stride) + room)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(int job, int size, double profit)
    {
        if (profit <= 0)
        {
            return;
        }

        unchecked
        {
            var (table, before, after) = (rows, Count * stride, (Count + 1) * stride);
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

    /// <summary>Adds one to the count of each job in the best load for this much room.</summary>
    public void Tally(int room, int[] counts)
    {
        for (var row = Count; row > 0; row--)
        {
            if (rows[(row * stride) + room] > rows[((row - 1) * stride) + room])
            {
                counts[offered[row - 1].Job]++;
                room -= offered[row - 1].Size;
            }
        }
    }
}
