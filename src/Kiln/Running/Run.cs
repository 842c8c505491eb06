using Kiln.Instances;

namespace Kiln.Running;

/// <summary>All that a method works with: it reads the instance and the options, and reports to the incumbent until the deadline.</summary>
internal sealed record Run(Instance Instance, SolveOptions Options, Incumbent Incumbent, TimeLimit TimeLimit)
{
    /// <summary>What the method wants to tell about its work, beyond plan and bound.</summary>
    public MethodLog Log { get; init; } = new();

    /// <summary>What a budget of moves allows CP-SAT, in its own repeatable measure of work; null if the clock rules.</summary>
    public double? DeterministicSeconds => Options.Iterations / 2e6;

    /// <summary>The same run, cut off after this share of the time that is left. A budget of moves is not cut by the clock.</summary>
    public Run ForShare(double share) =>
        Options.Iterations is null ? this with { TimeLimit = TimeLimit.Within(share * Math.Min(3600, TimeLimit.SecondsLeft)) } : this;
}
