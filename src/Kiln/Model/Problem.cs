using System.Collections.Immutable;
using Kiln.Instances;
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
    {
        ArgumentNullException.ThrowIfNull(machines);
        ArgumentNullException.ThrowIfNull(jobs);
        Machines = [.. machines];
        Jobs = [.. jobs];
        Objective = objective ?? Objective.Makespan;
        Setups = [.. setups ?? []];
        Flow = flow;
        Pinned = [.. pinned ?? []];
        ProblemValidator.Validate(this);
        Instance = InstanceBuilder.Build(this);
    }

    /// <summary>The machines.</summary>
    public ImmutableArray<Machine> Machines { get; }

    /// <summary>The jobs.</summary>
    public ImmutableArray<Job> Jobs { get; }

    /// <summary>What to minimise.</summary>
    public Objective Objective { get; }

    /// <summary>The changeovers between families.</summary>
    public ImmutableArray<Setup> Setups { get; }

    /// <summary>How far batches must stay together from step to step.</summary>
    public Flow Flow { get; }

    /// <summary>Batches that must appear exactly as given.</summary>
    public ImmutableArray<PinnedBatch> Pinned { get; }

    /// <summary>The same problem in indices and whole numbers. Building it proves that nothing can overflow.</summary>
    internal Instance Instance { get; }

    internal Phrasing Phrasing { get; init; } = Phrasing.Plain;

    /// <summary>
    /// The warnings of whoever read this problem from a file, which place <see cref="FindWarnings"/> in that file and add their own.
    /// Null for a problem that was built in code. Every result of the problem repeats them.
    /// </summary>
    internal ImmutableArray<string>? InputWarnings { get; init; }

    /// <summary>The same shop and jobs with another objective.</summary>
    public Problem WithObjective(Objective objective) =>
        new(Machines, Jobs, objective, Setups, Flow, Pinned) { Phrasing = Phrasing, InputWarnings = InputWarnings };

    /// <summary>What is allowed but probably a slip, such as a misspelt family that leaves a setup without effect.</summary>
    public ImmutableArray<ProblemError> FindWarnings() => [.. ProblemWarnings.Find(this)];

    internal bool IsSameAs(Problem other) => ReferenceEquals(this, other)
        || (Objective == other.Objective && Flow == other.Flow && Machines.SequenceEqual(other.Machines)
            && Jobs.SequenceEqual(other.Jobs) && Setups.SequenceEqual(other.Setups) && Pinned.SequenceEqual(other.Pinned));
}
