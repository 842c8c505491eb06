using System.Collections.Immutable;

namespace Kiln;

/// <summary>The best schedule that a run found, and how far from the best possible it can be.</summary>
public sealed record SolveResult
{
    internal SolveResult()
    {
    }

    /// <summary>What the run established.</summary>
    public SolveStatus Status { get; internal init; }

    /// <summary>The schedule, which has passed the checker; null if there is none.</summary>
    public Schedule? Schedule { get; internal init; }

    /// <summary>The checker's report on the schedule, with every term and the shop's figures; null if there is no schedule.</summary>
    public CheckReport? Report { get; internal init; }

    /// <summary>
    /// Where <see cref="SolveOptions.LevelsBeforeCloseness"/> has put few moves before some levels: the report on the best plan that was
    /// found by the levels alone. Otherwise null.
    /// </summary>
    public CheckReport? Afresh { get; internal init; }

    /// <summary>The schedule's value at the objective's first level, as the checker computed it.</summary>
    public decimal? Objective { get; internal init; }

    /// <summary>No schedule has a lower value at the objective's first level. Null if the problem is infeasible.</summary>
    public decimal? LowerBound { get; internal init; }

    /// <summary>The name of the argument that proved <see cref="LowerBound"/>.</summary>
    public string? BoundSource { get; internal init; }

    /// <summary>(objective − bound) / |objective|: 0 at a proved optimum. Null if there is no schedule.</summary>
    public double? Gap => RelativeGap.Between(Objective, LowerBound);

    /// <summary>Why there is no schedule, in sentences; empty if there is one.</summary>
    public ImmutableArray<string> Reasons { get; internal init; } = [];

    /// <summary>A sentence for each thing in the input that Kiln may have misread, and for each limit on its proof.</summary>
    public ImmutableArray<string> Warnings { get; internal init; } = [];

    /// <summary>The name of the method that ran.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>The size of the last model that the method built; null if it builds none.</summary>
    public ModelSize? ModelSize { get; internal init; }

    /// <summary>The cost and bound as an iterative method such as <c>lagrangian</c> went on; empty for other methods.</summary>
    public ImmutableArray<Iteration> Iterations { get; internal init; } = [];

    /// <summary>What else the method has to say, in sentences, such as the parameter values that won.</summary>
    public ImmutableArray<string> Notes { get; internal init; } = [];

    /// <summary>How long the run took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The problem that was solved; null for a result that was read from storage.</summary>
    internal Problem? Problem { get; init; }

    /// <summary>For example "Feasible: objective 205, bound 190", or the status and the reasons.</summary>
    public override string ToString() => Schedule is null
        ? $"{Status}: {string.Join(' ', Reasons)}"
        : FormattableString.Invariant($"{Status}: objective {Objective}{(LowerBound is null ? "" : ", bound ")}{LowerBound}");
}
