namespace Kiln.Bounds.Lagrangian;

/// <summary>
/// Time in slots of several ticks. A slot is priced at its last tick alone, so an operation that starts anywhere in a slot is sure
/// to cover that slot and those after it, as many as fit whole in its duration. Time after the last slot is free, and stays open.
/// </summary>
/// <param name="Ticks">The length of a slot.</param>
/// <param name="Slots">The number of slots.</param>
internal readonly record struct TimeGrid(long Ticks, int Slots)
{
    /// <summary>The finest grid of at most that many slots that reaches the time.</summary>
    public static TimeGrid Covering(long time, int mostSlots)
    {
        var ticks = (time / mostSlots) + 1;
        return new(ticks, (int)(time / ticks) + 1);
    }

    /// <summary>The slot of a time, or the whole slots in a duration; at most <see cref="Slots"/>.</summary>
    public int Floor(long time) => (int)Math.Min(Slots, time / Ticks);

    public long LastTick(int slot) => ((slot + 1) * Ticks) - 1;
}
