using System.Collections.Immutable;
using Kiln.Scaling;
using Kiln.Validation;

namespace Kiln;

/// <summary>A shop, its jobs and what to minimise. Immutable, checked on construction, and safe to share between threads.</summary>
public sealed class Problem
{
    /// <summary>Builds and checks a problem. One that is well formed may still have no schedule.</summary>
    /// <param name="machines">The machines.</param>
    /// <param name="jobs">The jobs; there may be none.</param>
    /// <param name="objective">What to minimise; the makespan if null.</param>
    /// <param name="setups">The changeovers between families.</param>
    /// <param name="flow">How far batches must stay together from step to step.</param>
    /// <param name="pinned">Batches that must appear exactly as given.</param>
    /// <exception cref="InvalidProblemException">A name is unknown, a value is out of range, or a limit is passed.</exception>
    public Problem(
        IEnumerable<Machine> machines,
        IEnumerable<Job> jobs,
        Objective? objective = null,
        IEnumerable<Setup>? setups = null,
        Flow flow = Flow.Free,
        IEnumerable<PinnedBatch>? pinned = null)
        : this(new ProblemParts
        {
            Machines = [.. machines ?? throw new ArgumentNullException(nameof(machines))],
            Jobs = [.. jobs ?? throw new ArgumentNullException(nameof(jobs))],
            Objective = objective ?? Objective.Makespan,
            Setups = [.. setups ?? []],
            Flow = flow,
            Pinned = [.. pinned ?? []],
        })
    {
    }

    /// <summary>Builds and checks a problem from its parts, which can state every rule.</summary>
    /// <exception cref="InvalidProblemException">A name is unknown, a value is out of range, or a limit is passed.</exception>
    public Problem(ProblemParts parts)
    {
        ArgumentNullException.ThrowIfNull(parts);
        Parts = parts;
        ProblemValidator.Validate(this);
        Scale = new ProblemScale(this);
    }

    /// <summary>All that the problem states, from which to build a variant of it.</summary>
    public ProblemParts Parts { get; }

    /// <summary>The machines.</summary>
    public ImmutableArray<Machine> Machines => Parts.Machines;

    /// <summary>The jobs.</summary>
    public ImmutableArray<Job> Jobs => Parts.Jobs;

    /// <summary>What to minimise.</summary>
    public Objective Objective => Parts.Objective;

    /// <summary>The changeovers between families.</summary>
    public ImmutableArray<Setup> Setups => Parts.Setups;

    /// <summary>How far batches must stay together from step to step.</summary>
    public Flow Flow => Parts.Flow;

    /// <summary>Batches that must appear exactly as given.</summary>
    public ImmutableArray<PinnedBatch> Pinned => Parts.Pinned;

    /// <summary>What machines and jobs share.</summary>
    public ImmutableArray<Resource> Resources => Parts.Resources;

    /// <summary>Waits between steps that do not follow each other in one route.</summary>
    public ImmutableArray<Link> Links => Parts.Links;

    /// <summary>The price of energy. Empty: always 1.</summary>
    public ImmutableArray<TariffStep> Tariff => Parts.Tariff;

    /// <summary>The units in which its numbers are whole, and how large they can get.</summary>
    internal ProblemScale Scale { get; }

    internal Phrasing Phrasing { get; init; } = Phrasing.Plain;

    /// <summary>
    /// The warnings of whoever read this problem from a file, which place <see cref="FindWarnings"/> in that file and add their own.
    /// Null for a problem that was built in code. Every result of the problem repeats them.
    /// </summary>
    internal ImmutableArray<string>? InputWarnings { get; init; }

    /// <summary>If set, a step whose job would wait longer than this for the next one starts later, where that costs nothing.</summary>
    internal decimal? LongestIdleWait { get; init; }

    /// <summary>The same shop and jobs with another objective.</summary>
    public Problem WithObjective(Objective objective) => With(Parts with { Objective = objective });

    /// <summary>What is allowed but probably a slip, such as a misspelt family that leaves a setup without effect.</summary>
    public ImmutableArray<ProblemError> FindWarnings() => [.. ProblemWarnings.Find(this)];

    /// <summary>A variant of this problem that is spoken of in the same way, and repeats the warnings of the same file.</summary>
    internal Problem With(ProblemParts parts) => With(parts, LongestIdleWait);

    /// <inheritdoc cref="With(ProblemParts)"/>
    internal Problem With(ProblemParts parts, decimal? longestIdleWait) =>
        new(parts) { Phrasing = Phrasing, InputWarnings = InputWarnings, LongestIdleWait = longestIdleWait };

    internal bool IsSameAs(Problem other) => Parts == other.Parts;
}
