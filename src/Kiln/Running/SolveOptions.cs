using System.Collections.Immutable;

namespace Kiln;

/// <summary>How to solve a problem. The defaults suit most.</summary>
public sealed record SolveOptions
{
    /// <summary>
    /// The longest that the call may take; it returns sooner once it has a proof. <see cref="Timeout.InfiniteTimeSpan"/>: no limit.
    /// </summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>The name of a method as <c>kiln methods</c> lists it, such as <c>cp-sat</c>; null to let Kiln choose.</summary>
    public string? Method { get; init; }

    /// <summary>Seeds every random choice.</summary>
    public int Seed { get; init; }

    /// <summary>How many threads may work at once; by default one for each core.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// A budget of search moves for each thread, which then paces the search in place of the clock. With one thread the same seed
    /// and budget always give the same plan, unless the time limit ends the run first.
    /// </summary>
    public long? Iterations { get; init; }

    /// <summary>The solver for a method that builds a mixed-integer model; null for the one that is fastest on that model.</summary>
    public MipSolver? MipSolver { get; init; }

    /// <summary>A schedule to start from. The default method improves on it; <c>flow-mip-fixed-batches</c> keeps its batches.</summary>
    public Schedule? Start { get; init; }

    /// <summary>
    /// Whether a quarter of the run goes to finding, among the plans as good as the best, the one that moves the least work from where
    /// <see cref="Start"/> has it.
    /// </summary>
    public bool StayCloseToStart { get; init; }

    /// <summary>
    /// With <see cref="StayCloseToStart"/>: how many of the objective's levels outrank the number of moved steps. The later levels then
    /// decide only among the plans that move fewest, and the result's <c>Afresh</c> shows what that costs. Null: all levels do.
    /// </summary>
    public int? LevelsBeforeCloseness { get; init; }

    /// <summary>Values for the method's settings, such as <c>alpha</c>, spelled as on the command line. They are copied.</summary>
    public IReadOnlyDictionary<string, string> Settings
    {
        get;
        init => field = value.ToImmutableDictionary();
    } = ImmutableDictionary<string, string>.Empty;

    /// <summary>The schedule to stay close to, where that is not <see cref="Start"/>.</summary>
    internal Schedule? Former { get; init; }
}
