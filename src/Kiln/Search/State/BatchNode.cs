using Kiln.Instances;

namespace Kiln.Search.State;

/// <summary>A batch in the search: its place on a machine, and a summary of its members that spares timing a look at each.</summary>
internal struct BatchNode
{
    /// <summary><see cref="Solution.None"/> while the batch is not in use.</summary>
    public int Machine;

    /// <summary>The batches of a machine form a ring with its anchor, the empty batch whose index is the machine's.</summary>
    public int Previous, Next;

    /// <summary>The head of the list of members.</summary>
    public int First;

    /// <summary>
    /// Its count, size and family follow every edit, so that a move can see how full the batch is. The rest is out of date while the
    /// batch is <see cref="Stale"/>.
    /// </summary>
    public BatchSummary Summary;

    public bool Pinned;

    /// <summary>Whether the members or the machine have changed since the summary was made.</summary>
    public bool Stale;

    /// <summary>The time of the setup before it.</summary>
    public long Setup;

    /// <summary>The latest <see cref="OperationNode.NotBefore"/> of its members.</summary>
    public long NotBefore;

    /// <summary>The earliest deadline of the jobs that it completes.</summary>
    public long Deadline;

    /// <summary>The earliest due time of the jobs that it completes.</summary>
    public long Due;

    /// <summary>The weight of the jobs that it completes.</summary>
    public double Weight;

    /// <summary>The part of the objective that does not depend on when it runs.</summary>
    public double FixedCost;

    /// <summary>Its share of the <see cref="State.Surrogate"/> objective.</summary>
    public double Surrogate;

    public readonly int Count => Summary.Count;

    public readonly int Family => Summary.Family;

    public readonly long Duration => Summary.Duration;
}
