namespace Kiln.Search.State;

/// <summary>A batch in the search: its place on a machine, and a summary of its members that spares timing a look at each.</summary>
internal struct BatchNode
{
    /// <summary><see cref="Solution.None"/> while the node is not in use.</summary>
    public int Machine;

    /// <summary>The batches of a machine form a ring with its anchor, the node whose index is the machine's.</summary>
    public int Previous, Next;

    /// <summary>Under the same-order rule, the batches of one step form a second ring, in the order that their starts must keep.</summary>
    public int Ahead, Behind;

    /// <summary>Where jobs keep their batches: the same load's node at the next step, and after the last step at the first.</summary>
    public int Sibling;

    /// <summary>Where jobs keep their batches: the step of its members.</summary>
    public int Step;

    /// <summary>The head of the list of members.</summary>
    public int First;

    public int Count;
    public int Family;
    public bool Pinned;

    /// <summary>Whether the members or the machine have changed since the summary was made.</summary>
    public bool Stale;

    public long Duration;
    public long MaxDuration;

    /// <summary>In the first dimension.</summary>
    public long Load;

    /// <summary>The time of the setup before it.</summary>
    public long Setup;

    public long NotBefore;
    public long Deadline;

    /// <summary>The earliest due time of the jobs that it completes.</summary>
    public long Due;

    /// <summary>The weight of the jobs that it completes.</summary>
    public double Weight;

    /// <summary>The part of the objective that does not depend on when it runs.</summary>
    public double FixedCost;

    /// <summary>Its share of the steering term; see <see cref="State.Surrogate"/>.</summary>
    public double Surrogate;
}
