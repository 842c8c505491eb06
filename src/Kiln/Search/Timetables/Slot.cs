namespace Kiln.Search.Timetables;

/// <summary>A place for one step of a segment, reached through places for the steps before it.</summary>
internal struct Slot
{
    /// <summary>The index of the previous step's place in that step's beam.</summary>
    public int Parent;

    public int Machine;

    /// <summary>The batch that the step joins; null if it opens one.</summary>
    public TimedBatch? Joins;

    /// <summary>The batch that a new one follows on the machine; null if it is the first.</summary>
    public TimedBatch? Follows;

    public long Start;
    public long End;

    /// <summary>It could end at any time up to this without moving other work, should the next step's waiting limit ask for it.</summary>
    public long LatestEnd;

    /// <summary>What this step and those before it add to the energy, apart from the jobs' completion.</summary>
    public double Cost;

    /// <summary><see cref="Cost"/> and the least that the completion can cost from here.</summary>
    public double Estimate;
}
