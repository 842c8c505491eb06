using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>How much of one shared resource is still free at each time.</summary>
internal sealed class ResourceProfile
{
    /// <summary>The first begins at 0 and the last never ends. Neighbours differ in what is free.</summary>
    private Stretch[] stretches;

    private int count;

    public ResourceProfile(ResourceData resource)
    {
        stretches = new Stretch[2 * resource.Supply.Length];
        foreach (var (from, amount) in resource.Supply)
        {
            if (count == 0 || stretches[count - 1].Free != amount)
            {
                stretches[count++] = new Stretch(from, amount);
            }
        }
    }

    /// <summary>The end of the last shortage of this amount between two times, which may be never; 0 if there is no shortage.</summary>
    public long ShortUntil(long from, long to, long amount)
    {
        for (var index = IndexAt(to - 1); index >= 0 && EndOf(index) > from; index--)
        {
            if (stretches[index].Free < amount)
            {
                while (index + 1 < count && stretches[index + 1].Free < amount)
                {
                    index++;
                }

                return EndOf(index);
            }
        }

        return 0;
    }

    /// <summary>The first time between two others at which this amount is not free; never if it always is.</summary>
    public long FirstShortage(long from, long to, long amount)
    {
        for (var index = IndexAt(from); index < count && stretches[index].From < to; index++)
        {
            if (stretches[index].Free < amount)
            {
                return Math.Max(from, stretches[index].From);
            }
        }

        return Instance.Never;
    }

    /// <summary>Frees an amount between two times, or takes it if it is negative.</summary>
    public void Add(long from, long to, long amount)
    {
        var first = SplitAt(from, IndexAt(from));
        var last = first;
        while (EndOf(last) <= to && last + 1 < count)
        {
            last++;
        }

        last = SplitAt(to, last);
        for (var index = first; index < last; index++)
        {
            stretches[index].Free += amount;
        }

        JoinToPrevious(last);
        JoinToPrevious(first);
    }

    private long EndOf(int index) => index + 1 < count ? stretches[index + 1].From : Instance.Never;

    private int IndexAt(long time)
    {
        var low = 0;
        var high = count - 1;
        while (low < high)
        {
            var middle = unchecked(low + high + 1) >> 1;
            if (stretches[middle].From <= time)
            {
                low = middle;
            }
            else
            {
                high = unchecked(middle - 1);
            }
        }

        return low;
    }

    /// <summary>Makes a stretch begin at a time that lies in the one with this index, and returns the index of that stretch.</summary>
    private int SplitAt(long time, int index)
    {
        if (stretches[index].From == time)
        {
            return index;
        }

        if (count == stretches.Length)
        {
            Array.Resize(ref stretches, 2 * count);
        }

        stretches.AsSpan(index, count - index).CopyTo(stretches.AsSpan(index + 1));
        count++;
        stretches[index + 1].From = time;
        return index + 1;
    }

    private void JoinToPrevious(int index)
    {
        if (index > 0 && stretches[index - 1].Free == stretches[index].Free)
        {
            count--;
            stretches.AsSpan(index + 1, count - index).CopyTo(stretches.AsSpan(index));
        }
    }

    private record struct Stretch(long From, long Free);
}
