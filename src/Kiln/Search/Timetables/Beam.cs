using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>
/// The few most promising places for one step. None is both dearer and later than another, and the earliest is never lost.
/// </summary>
internal sealed class Beam
{
    private const int Width = 6;

    private readonly Slot[] slots = new Slot[Width];

    public int Count { get; private set; }

    /// <summary>Whether the next step has a waiting limit. A place that can end later is then worth keeping for that alone.</summary>
    public bool IsTiedToNext { get; set; }

    public ReadOnlySpan<Slot> Slots => slots.AsSpan(0, Count);

    public void Clear() => Count = 0;

    public void Offer(in Slot slot)
    {
        for (var index = Count - 1; index >= 0; index--)
        {
            if (Dominates(slots[index], slot))
            {
                return;
            }

            if (Dominates(slot, slots[index]))
            {
                slots[index] = slots[--Count];
            }
        }

        if (Count < Width)
        {
            slots[Count++] = slot;
            return;
        }

        var earliest = Earliest();
        var isEarliest = slot.End < slots[earliest].End;
        var worst = -1;
        for (var index = 0; index < Count; index++)
        {
            if ((isEarliest || index != earliest) && (worst < 0 || slots[index].Estimate > slots[worst].Estimate))
            {
                worst = index;
            }
        }

        if (isEarliest || slot.Estimate < slots[worst].Estimate)
        {
            slots[worst] = slot;
        }
    }

    /// <summary>The index of the place that ends first. There must be one.</summary>
    public int Earliest()
    {
        var earliest = 0;
        for (var index = 1; index < Count; index++)
        {
            if (slots[index].End < slots[earliest].End)
            {
                earliest = index;
            }
        }

        return earliest;
    }

    /// <summary>The index of the place with the lowest estimate. There must be one.</summary>
    public int Best()
    {
        var best = 0;
        for (var index = 1; index < Count; index++)
        {
            if (slots[index].Estimate < slots[best].Estimate)
            {
                best = index;
            }
        }

        return best;
    }

    /// <summary>A place that costs this much and ends at or after the returned time is no better than one that the beam has.</summary>
    public long PointlessFrom(double cost)
    {
        var end = Instance.Never;
        foreach (ref readonly var slot in IsTiedToNext ? [] : Slots)
        {
            if (slot.Cost <= cost)
            {
                end = Math.Min(end, slot.End);
            }
        }

        return end;
    }

    private bool Dominates(in Slot one, in Slot other) =>
        one.Cost <= other.Cost && one.End <= other.End && (!IsTiedToNext || one.LatestEnd >= other.LatestEnd);
}
