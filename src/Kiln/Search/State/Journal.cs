using System.Runtime.CompilerServices;

namespace Kiln.Search.State;

/// <summary>Remembers the entries of an array as they were before a move, so that the move can be undone without allocating.</summary>
internal sealed class Journal<T>(T[] values)
    where T : struct
{
    private readonly bool[] saved = new bool[values.Length];
    private readonly int[] indices = new int[values.Length];
    private readonly T[] before = GC.AllocateUninitializedArray<T>(values.Length);

    public int Count { get; private set; }

    /// <summary>The index of an edited entry, in the order of first editing.</summary>
    public int this[int position] => indices[position];

    public bool Holds(int index) => saved[index];

    public ref readonly T Before(int position) => ref before[position];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Edit(int index)
    {
        ref var value = ref values[index];
        if (!saved[index])
        {
            saved[index] = true;
            indices[Count] = index;
            before[Count] = value;
            Count = unchecked(Count + 1);
        }

        return ref value;
    }

    public void Keep()
    {
        foreach (var index in indices.AsSpan(0, Count))
        {
            saved[index] = false;
        }

        Count = 0;
    }

    public void Undo()
    {
        var edited = indices.AsSpan(0, Count);
        for (var position = 0; position < edited.Length; position++)
        {
            saved[edited[position]] = false;
            values[edited[position]] = before[position];
        }

        Count = 0;
    }
}
