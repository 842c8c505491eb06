namespace Kiln.Search.Timetables;

/// <summary>The batches of one machine in the order in which they run. Each also knows its neighbours.</summary>
internal sealed class Lane
{
    private readonly List<TimedBatch> batches = [];

    public int Count => batches.Count;

    public TimedBatch? First => At(0);

    public TimedBatch? Last => At(Count - 1);

    /// <summary>Null beyond either end.</summary>
    public TimedBatch? At(int index) => index >= 0 && index < batches.Count ? batches[index] : null;

    /// <summary>The index of the first batch that starts at or after this time; <see cref="Count"/> if none does.</summary>
    public int IndexAt(long time)
    {
        var low = 0;
        var high = batches.Count;
        while (low < high)
        {
            var middle = unchecked(low + high) >> 1;
            if (batches[middle].Start < time)
            {
                low = unchecked(middle + 1);
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    public int IndexOf(TimedBatch batch) => IndexAt(batch.Start);

    public void Insert(int index, TimedBatch batch)
    {
        batch.Previous = At(index - 1);
        batch.Next = At(index);
        batch.Previous?.Next = batch;
        batch.Next?.Previous = batch;
        batches.Insert(index, batch);
    }

    public void RemoveAt(int index)
    {
        var batch = batches[index];
        batch.Previous?.Next = batch.Next;
        batch.Next?.Previous = batch.Previous;
        batches.RemoveAt(index);
    }
}
