namespace Kiln;

/// <summary>A quantity to minimise. C is the completion of an order with all its lots, T = max(0, C − due), and w its weight.</summary>
public enum Term
{
    /// <summary>The latest C.</summary>
    Makespan,

    /// <summary>Σ w·C.</summary>
    TotalCompletion,

    /// <summary>Σ w·T.</summary>
    TotalTardiness,

    /// <summary>Σ w·T².</summary>
    SquaredTardiness,

    /// <summary>Σ earliness weight · max(0, desired start − first start)².</summary>
    SquaredEarliness,

    /// <summary>The largest T.</summary>
    MaxTardiness,

    /// <summary>The largest C − due, which may be negative; 0 if no job has a due time.</summary>
    MaxLateness,

    /// <summary>Σ w over the jobs with T &gt; 0.</summary>
    TardyJobs,

    /// <summary>The number of batches, on every machine.</summary>
    BatchCount,

    /// <summary>The sum of the time that is worked on batches, on every machine. Pauses and holds do not count.</summary>
    BusyTime,

    /// <summary>The sum of setup times.</summary>
    SetupTime,

    /// <summary>The sum of setup costs.</summary>
    SetupCost,

    /// <summary>The sum over batches of their machine's cost per load, and of its power × price × time while it works.</summary>
    RunningCost,

    /// <summary>The sum of what batches lack of their minimum loads. With this term in the objective, they may lack some.</summary>
    Underload,
}

/// <summary>The terms as files and messages spell them.</summary>
internal static class Terms
{
    public const int Count = (int)Term.Underload + 1;

    public static IReadOnlyList<Term> All { get; } = Enum.GetValues<Term>();

    public static string Name(this Term term)
    {
        var name = term.ToString();
        return char.ToLowerInvariant(name[0]) + name[1..];
    }
}
